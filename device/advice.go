package device

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/scoria-vk/scoria/internal/diag"
)

// lack is something that a device does not have, and the reason that it is needed.
type lack struct {
	cause cause
	what  string
}

type cause int

const (
	causeBaseline cause = iota // Scoria itself needs it
	causeRequire
	causeMaxVersion // the device has the version, and the options cap it
	causeExtensions
	causeNext
	causeWindow
)

func (p *plan) lack(cause cause, what string) { p.lacks = append(p.lacks, lack{cause, what}) }

func noSuchName(name diag.Name, wanted string, all []*adapter) error {
	return name.Errorf("no device has %q in its name", wanted).
		Remedy("choose among %s", quotedNames(all)).Because(ErrNoDevice)
}

// noneSuitable explains the refusals. suitable are the devices that only Options.Name rules out.
func noneSuitable(name diag.Name, refused []*plan, suitable []*adapter) error {
	var refusals []string
	for _, p := range refused {
		var lacks []string
		for _, l := range p.lacks {
			lacks = append(lacks, l.what)
		}
		driver := cmp.Or(p.Driver, "unknown driver")
		refusals = append(refusals, fmt.Sprintf("%q (%s) lacks %s", p.Name, driver, strings.Join(lacks, ", ")))
	}
	err := name.Errorf("none is suitable: %s", strings.Join(refusals, "; ")).Because(ErrNoDevice)
	if len(suitable) > 0 {
		return err.Remedy("choose %s, which has all that is asked for", quotedNames(suitable[:1]))
	}
	nearest := slices.MinFunc(refused, func(a, b *plan) int { return len(a.lacks) - len(b.lacks) })
	return err.Remedy("%s", advise(nearest.lacks))
}

// advise says what would get past some lacks. It names a software driver only where that is known to have everything.
func advise(lacks []lack) string {
	var changes []string
	lavapipeHasAll, driverCanHelp := true, false
	for _, l := range lacks {
		change := ""
		switch l.cause {
		case causeMaxVersion:
			change = "raise Options.MaxVersion"
		case causeExtensions:
			change = "take " + l.what + " out of Options.Extensions"
		case causeNext:
			change = "do without " + l.what + " in Options.Next"
		case causeWindow:
			change = "render offscreen"
		}
		if change != "" && !slices.Contains(changes, change) {
			changes = append(changes, change)
		}
		lavapipeHasAll = lavapipeHasAll && change == ""
		driverCanHelp = driverCanHelp || l.cause != causeMaxVersion
	}
	switch {
	case lavapipeHasAll:
		return "update the driver, or install lavapipe 25 or newer, a software driver that has all of that"
	case !driverCanHelp:
		return strings.Join(changes, " and ")
	}
	return "use a GPU or a newer driver that has all of that, or " + strings.Join(changes, " and ")
}

func quotedNames(adapters []*adapter) string {
	var names []string
	for _, a := range adapters {
		names = append(names, strconv.Quote(a.Name))
	}
	return strings.Join(names, ", ")
}
