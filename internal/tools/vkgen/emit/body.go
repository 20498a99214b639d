package emit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/model"
)

func (c command) body() {
	c.arguments()
	if slices.ContainsFunc(c.Params, func(p *model.Value) bool { return p.Returned && holdsDispatchable(p.Type) }) {
		c.p("a.owner = h.t")
	}
	for _, p := range c.Params {
		if p.Returned && p.Shape == model.Pointer && !p.Type.Plain {
			c.p("var %s %s", local(p), mirror(p.Type))
		}
	}
	if c.Enumerates != nil {
		c.enumerate()
		return
	}
	c.makeSlices()
	c.call(false)
	if c.Deferral != nil {
		c.p("if r == OperationDeferredKHR {\nh.t.holdFor(%s, a)\n}", c.Deferral.Name)
	}
	if c.Waits {
		c.p("FlushDebugMessages()")
	}
	c.fillArguments()
	c.checkResult()
	c.finish()
}

func holdsDispatchable(t *model.Type) bool {
	return t != nil && (t.Kind == model.Dispatchable || slices.ContainsFunc(t.Members, func(m *model.Value) bool { return holdsDispatchable(m.Type) }))
}

// enumerate prints the two calls: one for the count, one for the elements.
func (c command) enumerate() {
	count := local(c.Enumerates)
	if c.Retries {
		c.p("for attempt := 1; ; attempt++ {")
	}
	c.p("var %s %s", count, c.Enumerates.Type.Name)
	c.call(true)
	c.checkResult()
	c.p("if %s == 0 {", count)
	c.fillArguments()
	c.p("%s\n}", c.leave(func(v variable) string { return v.zero }, "r", "nil"))
	c.makeSlices()
	c.call(false)
	if c.Retries {
		c.p("if r == Incomplete && attempt < maxAttempts {\ncontinue\n}")
		c.p("if %s || r == Incomplete {\n%s\n}", c.failed(), c.giveUp(c.failure(), "r"))
	} else {
		c.checkResult()
	}
	for _, p := range c.Enumerates.Arrays {
		c.p("%s = %[1]s[:min(len(%[1]s), int(%s))]", p.Name, count)
	}
	c.fillArguments()
	c.finish()
	if c.Retries {
		c.p("}")
	}
}

// makeSlices prints the allocation of the slices that are returned.
func (c command) makeSlices() {
	for _, p := range c.Params {
		if !p.Returned || p.Shape != model.Slice {
			continue
		}
		switch {
		case p.Count != nil && p.Align > 0:
			c.p("%s = alignedBytes(int(%s), %d)", p.Name, local(p.Count), p.Align)
		case p.Count != nil:
			c.p("%s = make(%s, %s)", p.Name, goType(p), local(p.Count))
		case p.Length.Member != nil:
			c.p("%s = make(%s, %s)", p.Name, goType(p), memberLength(p.Length))
		default:
			c.fail("%s.%s: no rule for the length of this output", c.CName, p.CName)
		}
		if c.prepared(p) {
			c.p("if %s != nil {\nfor i := range %s {\n%[1]s(i, &%[2]s[i])\n}\n}", preparer(p), p.Name)
		}
		switch {
		case c.inPlace(p):
		case p.Type.Plain: // a deferred operation writes it later
			c.p("%s := a.pin(sliceData(%s))", local(p), p.Name)
		default:
			c.p("%s := %s", local(p), c.put(p, p.Name, p.Name))
		}
		if c.prepared(p) {
			c.checkArena()
		}
	}
}

// call prints the call into C, with null arrays if it only asks for their length.
func (c command) call(countOnly bool) {
	sig := signature{returns: void}
	args := []string{"&out", "fn"}
	if c.Receiver != nil {
		sig.params, args = string(pointer), append(args, "h.raw")
	}
	for _, p := range c.Params {
		class, arg := c.argument(p)
		if countOnly && p.Count == c.Enumerates {
			arg = "nil"
		}
		sig.params, args = sig.params+string(class), append(args, arg)
	}
	if c.Returns != nil {
		sig.returns = c.classOf(c.Returns)
	}
	c.signatures[sig] = true
	assign := "="
	if first := countOnly || c.Enumerates == nil; first {
		assign = ":="
		c.p("var out outcome")
	}
	c.p("%s(%s)\nout.deliver()", sig.name(), strings.Join(args, ", "))
	switch {
	case c.Returns == nil:
	case c.Returns.Kind == model.Bool:
		c.p("r %s out.value != 0", assign)
	default:
		c.p("r %s %s(out.value)", assign, c.Returns.Name)
	}
}

// fillArguments prints the copying of outputs into what the caller passed. That
// happens on failure too, as some commands then say which part failed.
func (c command) fillArguments() {
	for _, p := range c.Params {
		if !c.encoded(p) {
			continue
		}
		switch {
		case p.Mutable && p.Optional && p.Shape == model.Pointer:
			c.p("if %s != nil {\n%s\n}", p.Name, c.get(p, p.Name, local(p)))
		case p.Mutable:
			c.p("%s", c.get(p, p.Name, local(p)))
		case p.Shape == model.Pointer:
			for _, m := range p.Type.Members {
				if m.CopiedBack {
					c.p("%s", c.get(m, p.Name+"."+m.Name, fmt.Sprintf("(*%s)(%s).%s.ptr()", mirror(p.Type), local(p), mirrorField(m))))
				}
			}
		}
	}
}

// failed returns the condition under which the result r is an error.
func (c command) failed() string {
	condition := "r < 0"
	for _, code := range c.PositiveErrors {
		condition += " || r == " + code.Name
	}
	return condition
}

func (c command) failure() string { return "failure(" + commandID(c.Command) + ", r)" }

func (c command) checkResult() {
	switch {
	case c.Partial:
		c.p("if %s {\n%s\n}", c.failed(), c.leave(func(v variable) string { return v.name }, "r", c.failure()))
	case c.Fallible:
		c.p("if %s {\n%s\n}", c.failed(), c.giveUp(c.failure(), "r"))
	}
}

// finish prints the decoding and return of the results.
func (c command) finish() {
	for _, p := range c.Params {
		switch {
		case !p.Returned || p.Shape == model.Opaque || p.Type.Plain:
		case p.Shape == model.Pointer:
			c.decodeValue(p.Type, 0, p.Name, local(p))
		default:
			c.p("%s", c.get(p, p.Name, local(p)))
		}
	}
	c.p("%s", c.leave(func(v variable) string {
		if v.name == "result" {
			return "r"
		}
		return v.name
	}, "r", "nil"))
}
