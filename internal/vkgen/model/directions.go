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
