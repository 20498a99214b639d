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
	"time"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/tools/drivers"
)

var (
	asJSON  = flag.Bool("json", false, "print only JSON")
	only    = flag.String("run", "", "run only the cases whose name/driver matches this `regexp`")
	budget  = flag.Duration("time", 800*time.Millisecond, "how long to sample each case on each driver")
	code    = flag.Bool("code", false, "print the size of some shaders' machine code, and time nothing")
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
	drivers.Use()
	if *code {
		printCode(os.Stdout, must(device.List(device.Options{})))
		return
	}
	results, notes := runAll(must(regexp.Compile(*only)))
	if *asJSON {
		check(json.NewEncoder(os.Stdout).Encode(results))
		return
	}
	printTable(os.Stdout, results)
	for _, note := range notes {
		fmt.Println(note)
	}
}

func runAll(wanted *regexp.Regexp) (results []result, notes []string) {
	for _, info := range must(device.List(device.Options{})) {
		if !info.Features.Has(bindgroup.TableFeatures) {
			continue
		}
		driver, _, _ := strings.Cut(info.Name, " (")
		driver = strings.TrimSuffix(driver, " Device")
		for _, c := range cases {
			if !wanted.MatchString(c.name + "/" + driver) {
				continue
			}
			got, lacks := runCase(c, info)
			if lacks != "" {
				notes = append(notes, fmt.Sprintf("%s is skipped: %s has no %s", c.name, driver, lacks))
				continue
			}
			got.Name, got.Driver = c.name, driver
			got.goal, got.allowedAllocs = c.goals.on(info), c.allocs
			results = append(results, got)
		}
	}
	if len(results)+len(notes) == 0 {
		check(fmt.Errorf("no case matches, or no device has %v", bindgroup.TableFeatures))
	}
	return results, notes
}

// runCase measures a case on a fresh device, or says what the device lacks.
func runCase(c benchCase, info device.Info) (got result, lacks string) {
	r := newRig(func(options device.Options) *device.Device {
		options.Name, options.Require = info.Name, info.Features
		return must(device.Open(options))
	})
	defer r.close()
	p := r.prepare(c)
	if p.lacks != "" {
		return result{}, p.lacks
	}
	return measure(p, *budget), ""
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
