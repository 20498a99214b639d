package emit

import (
	"fmt"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/model"
)

// A speller returns the Go expression for a sibling member or parameter.
type speller func(*model.Value) string

// A refuser prints code that gives up with a problem if a condition holds.
type refuser func(condition, problem string)

// given returns the arrays of a count that the caller passes in.
func given(count *model.Value) []*model.Value {
	var arrays []*model.Value
	for _, v := range count.Arrays {
		if !v.Returned {
			arrays = append(arrays, v)
		}
	}
	return arrays
}

// countOf returns the expression for the value of a count.
func countOf(count *model.Value, spell speller) string {
	arrays := given(count)
	n := join(arrays, ", ", func(v *model.Value) string { return "len(" + spell(v) + ")" })
	if len(arrays) > 1 {
		n = "max(" + n + ")"
	}
	if count.Scale > 1 {
		n = fmt.Sprintf("%d * %s", count.Scale, n)
	}
	n = count.Type.Name + "(" + n + ")"
	if count.Kept && !count.Reported {
		n = "max(" + spell(count) + ", " + n + ")"
	}
	return n
}

// checkCount refuses arrays that disagree with each other or with a kept count.
func checkCount(count *model.Value, value, prefix string, spell speller, refuse refuser) {
	arrays := given(count)
	stated := count.Kept && !count.Reported
	if stated {
		refuse(fmt.Sprintf("%s != 0 && %[1]s != %s", spell(count), value), prefix+count.Name+" is less than the length of its slice")
	} else if len(arrays) == 1 {
		return
	}
	for _, v := range arrays {
		condition := fmt.Sprintf("len(%s) != int(%s)", spell(v), value)
		if v.Optional {
			condition = fmt.Sprintf("len(%s) != 0 && %s", spell(v), condition)
		}
		var others []*model.Value
		if stated {
			others = append(others, count)
		}
		for _, o := range arrays {
			if o != v {
				others = append(others, o)
			}
		}
		refuse(condition, "the length of "+prefix+v.Name+" does not match "+join(others, " or ", func(o *model.Value) string { return o.Name }))
	}
}

// checkLength refuses a slice that is shorter than what C will read of it.
func checkLength(v *model.Value, src, where string, spell speller, refuse refuser) {
	var need, text string
	switch l := v.Length; {
	case l.Fixed > 0:
		need, text = fmt.Sprint(l.Fixed), fmt.Sprint(l.Fixed, " elements")
	case l.Member != nil:
		need, text = memberLength(l), l.Of.Name+" calls for"
	case l.Of != nil:
		need, text = "(int("+spell(l.Of)+")+31)/32", "one bit for each of "+l.Of.Name
	default:
		return
	}
	condition := fmt.Sprintf("len(%s) < %s", src, need)
	if v.Optional {
		condition = fmt.Sprintf("len(%s) != 0 && %s", src, condition)
	}
	refuse(condition, where+" is shorter than "+text)
}

// memberLength reads a length from a parameter that is already encoded.
func memberLength(l model.Length) string {
	return fmt.Sprintf("int((*%s)(%s).%s)", mirror(l.Of.Type), local(l.Of), mirrorField(l.Member))
}
