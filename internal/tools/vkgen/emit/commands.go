package emit

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/model"
	"github.com/scoria-vk/scoria/internal/tools/vkgen/names"
)

// command prints one method.
type command struct {
	*generator
	*model.Command
}

// A variable is a parameter or result of a method.
type variable struct{ name, typ, zero string }

func (v variable) declaration() string { return v.name + " " + v.typ }

// reserved names are used by the bodies of methods.
var reserved = strings.Fields("a h i r fn out err result attempt")

func (g *generator) commands() {
	for _, c := range g.api.Commands {
		for _, p := range c.Params {
			if slices.Contains(reserved, p.Name) {
				g.fail("%s: the parameter name %s is reserved", c.CName, p.Name)
			}
		}
		command{g, c}.print()
	}
}

func commandID(c *model.Command) string { return "cmd" + c.Name }

// local names the variable that holds the C form of a parameter.
func local(p *model.Value) string { return p.Name + "C" }

func preparer(p *model.Value) string { return "prepare" + names.Upper(p.Name) }

func (c command) prepared(p *model.Value) bool {
	return p.Returned && p.Shape == model.Slice && p.Type.Prepared()
}

func (c command) variables() (params, results []variable) {
	for _, p := range c.Params {
		switch {
		case !p.Visible():
		case !p.Returned:
			params = append(params, variable{name: p.Name, typ: goType(p)})
		case p.Shape == model.Pointer:
			results = append(results, variable{p.Name, p.Type.Name, zero(p.Type)})
		default:
			results = append(results, variable{p.Name, goType(p), "nil"})
			if c.prepared(p) {
				params = append(params, variable{name: preparer(p), typ: "func(i int, out *" + p.Type.Name + ")"})
			}
		}
	}
	if c.Returns != nil && !c.Fallible {
		results = append(results, variable{"result", c.Returns.Name, zero(c.Returns)})
	}
	return params, results
}

func (c command) notes() []string {
	var notes []string
	for _, p := range c.Params {
		if c.prepared(p) {
			notes = append(notes, "Unless it is nil, "+preparer(p)+" gives each element its links and slices before it is filled.")
		}
	}
	for _, code := range c.PositiveErrors {
		notes = append(notes, "For this command, ["+code.Name+"] is an error.")
	}
	if c.Partial {
		notes = append(notes, "The handles are returned even with an error: destroy those that are not zero.")
	}
	if c.Deferral != nil {
		notes = append(notes, "If the work is deferred, the arguments are kept until the operation is destroyed or used again.")
	}
	return notes
}

var usesArena = regexp.MustCompile(`\ba[.,]`)

func (c command) print() {
	params, results := c.variables()
	if c.ShowsResult {
		results = append(results, variable{name: "result", typ: "Result"})
	}
	if c.Fallible {
		results = append(results, variable{name: "err", typ: "error"})
	}
	receiver := "*Loader"
	if c.Receiver != nil {
		receiver = c.Receiver.Name
	}
	arguments := join(params, ", ", func(v variable) string { return v.name })
	returns := join(results, ", ", variable.declaration)
	if len(results) == 1 && (results[0].name == "err" || results[0].name == "result") {
		returns = results[0].typ
	}
	signature := func(params []variable) string {
		return "(" + join(params, ", ", variable.declaration) + ") (" + returns + ")"
	}

	body := c.capture(c.body)
	if c.Wrapped {
		// The wrapper owns the arena, to add checks before and keep callbacks after.
		if usesArena.Match(body) {
			params = slices.Insert(params, 0, variable{name: "a", typ: "*arena"})
		}
		c.p("\nfunc (h %s) %s%s {", receiver, names.Lower(c.Name), signature(params))
	} else {
		c.doc(c.Named, "calls", c.notes()...)
		c.p("func (h %s) %s%s {", receiver, c.Name, signature(params))
	}
	c.p("fn := h.t.proc(%s)\nif fn == 0 {\n%s\n}", commandID(c.Command), c.giveUp("h.t.missing("+commandID(c.Command)+")", "ErrorUnknown"))
	if usesArena.Match(body) && !c.Wrapped {
		c.p("a := newArena()\ndefer a.release()")
	}
	c.p("%s\n}", bytes.TrimSpace(body))

	if c.Wrapped {
		return
	}
	call := fmt.Sprintf("h.%s(%s)", c.Name, arguments)
	if len(results) > 0 {
		call = "return " + call
	}
	for _, alias := range c.Aliases {
		c.p("\n// %s is %s, another name for [%s.%s].", alias.Name, alias.CName, receiver, c.Name)
		c.p("func (h %s) %s%s {\n%s\n}", receiver, alias.Name, signature(params), call)
	}
}

// giveUp returns the statement that reports err, with zero results.
func (c command) giveUp(err, result string) string {
	if !c.Fallible {
		return "panic(" + err + ")"
	}
	return c.leave(func(v variable) string { return v.zero }, result, err)
}

// leave returns a return statement.
func (c command) leave(value func(variable) string, result, err string) string {
	_, results := c.variables()
	var values []string
	for _, v := range results {
		values = append(values, value(v))
	}
	if c.ShowsResult {
		values = append(values, result)
	}
	if c.Fallible {
		values = append(values, err)
	}
	if values == nil {
		return ""
	}
	return "return " + strings.Join(values, ", ")
}
