package model

// markDirections finds which types travel to C and which come back, so that
// only the conversions that can happen are generated.
func (b *builder) markDirections() {
	for _, c := range b.api.Commands {
		for _, p := range c.Params {
			if p.Mutable {
				markOutput(p.Type)
				markOutputChain(p.Choice)
			} else {
				markInput(p.Type)
			}
		}
	}
	for name := range callbackData {
		markOutput(b.types[name])
	}
	for _, t := range b.api.Types {
		for _, m := range t.Members {
			if m.Shape == Slice && m.Mutable && m.Count != nil && t.Output && !t.Input {
				m.Count.Kept, m.Count.Reported = true, true
			}
			m.Shared = t.Input && m.Written() && m.Type.Plain && !m.CopiedBack
		}
	}
}

// checkDeferrals rejects an output that would be copied back before a deferred operation has written it.
func (b *builder) checkDeferrals() {
	seen := map[*Type]bool{}
	var visit func(c *Command, t *Type)
	visit = func(c *Command, t *Type) {
		if t == nil || seen[t] {
			return
		}
		seen[t] = true
		for _, m := range t.Members {
			if m.Written() && !m.Shared {
				b.fail("%s.%s: no rule to convert an output that %s may defer", t.CName, m.CName, c.CName)
			}
			visit(c, m.Type)
		}
		if t.Chain != nil {
			for _, link := range t.Chain.Links {
				visit(c, link)
			}
		}
	}
	for _, c := range b.api.Commands {
		if c.Deferral != nil {
			for _, p := range c.Params {
				visit(c, p.Type)
			}
		}
	}
}

func markInput(t *Type) {
	if t == nil || t.Input {
		return
	}
	t.Input = true
	for _, m := range t.Members {
		if m.Mutable {
			markOutput(m.Type)
		} else {
			markInput(m.Type)
		}
	}
	if t.Chain != nil {
		for _, link := range t.Chain.Links {
			markInput(link)
		}
	}
}

func markOutput(t *Type) {
	if t == nil || t.Output {
		return
	}
	t.Output = true
	for _, m := range t.Members {
		markOutput(m.Type)
	}
	markOutputChain(t.Chain)
}

func markOutputChain(c *Chain) {
	if c == nil {
		return
	}
	c.Output = true
	for _, link := range c.Links {
		markOutput(link)
	}
}
