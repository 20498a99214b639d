// Bench times Scoria beside C baselines, on every suitable driver, with no layer.
package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"regexp"
	"runtime/pprof"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/tools/drivers"
)

var (
	asJSON  = flag.Bool("json", false, "print only JSON")
	only    = flag.String("run", "", "run only the cases whose name/driver matches this `regexp`")
	budget  = flag.Duration("time", 800*time.Millisecond, "how long to sample each case on each driver")
	profile = flag.String("cpuprofile", "", "write a CPU profile to this `file`")
)

func main() {
	flag.Parse()
	defer func() {
		switch r := recover().(type) {
		case nil:
		case failure:
			fmt.Fprintln(os.Stderr, "bench:", r.error)
			os.Exit(1)
		default:
			panic(r)
		}
	}()
	if *profile != "" {
		file := must(os.Create(*profile))
		check(pprof.StartCPUProfile(file))
		defer pprof.StopCPUProfile()
	}
	results, notes := runAll(must(regexp.Compile(*only)))
	if *asJSON {
		check(json.NewEncoder(os.Stdout).Encode(results))
		return
	}
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "case\tdriver\tns\tbaseline ns\tratio\tat most\tallocs\t")
	for _, r := range results {
		verdict := ""
		if r.Ratio > r.target {
			verdict = "missed"
		}
		fmt.Fprintf(table, "%s\t%s\t%.1f\t%.1f\t%.2f\t%.2f\t%.3g\t%s\n", r.Name, r.Driver, r.NS, r.BaselineNS, r.Ratio, r.target, r.Allocs, verdict)
	}
	check(table.Flush())
	fmt.Print(strings.Join(notes, ""))
}

func runAll(wanted *regexp.Regexp) (results []result, notes []string) {
	drivers.Use()
	for _, info := range must(device.List(device.Options{})) {
		if !info.Features.Has(bindgroup.TableFeatures) {
			continue
		}
		driver, _, _ := strings.Cut(info.Name, " (")
		driver = strings.TrimSuffix(driver, " Device")
		withRig := func(name string, use func(*rig)) {
			if wanted.MatchString(name + "/" + driver) {
				dev := must(device.Open(device.Options{Name: info.Name, Require: info.Features}))
				defer dev.Close()
				r := newRig(dev)
				defer r.close()
				use(r)
			}
		}
		for _, c := range cases {
			withRig(c.name, func(r *rig) {
				got := measure(c.prepare(r), *budget)
				got.Name, got.Driver, got.target = c.name, driver, c.target
				results = append(results, got)
			})
		}
		if !*asJSON {
			withRig("two-recorders", func(r *rig) {
				ours, inC := recorderScaling(r, *budget)
				notes = append(notes, fmt.Sprintf("%s: two recorders do %.2f times the work of one; two C loops do %.2f\n", driver, ours, inC))
			})
		}
	}
	if len(results)+len(notes) == 0 {
		check(fmt.Errorf("no case matches, or no device has %v", bindgroup.TableFeatures))
	}
	return results, notes
}

// failure is the panic that ends a run with a message.
type failure struct{ error }

func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

// expect checks the effect of a case's work, on a device where it has one.
func expect[T comparable](r *rig, what string, got, want T) {
	if got != want && drivers.Executes(r.Info().Type) {
		check(fmt.Errorf("the work was not done: %s is %v, and should be %v", what, got, want))
	}
}
