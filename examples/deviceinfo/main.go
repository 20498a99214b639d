// Deviceinfo prints every Vulkan device's descriptor-indexing features and limits, or with -all everything that it has.
package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"reflect"
	"strings"
	"text/tabwriter"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/cli"
	"github.com/scoria-vk/scoria/internal/tools/drivers"
)

func main() { cli.Exit("deviceinfo", run()) }

func run() error {
	flags := flag.NewFlagSet("deviceinfo", flag.ContinueOnError)
	asJSON := flags.Bool("json", false, "print JSON in place of the table")
	all := flags.Bool("all", false, "list every feature and extension that each device has")
	if err := cli.Parse(flags, os.Args[1:], 0); err != nil {
		return err
	}
	drivers.Use()
	infos, err := device.List(device.Options{})
	if err != nil {
		return err
	}
	if *asJSON {
		return printJSON(infos, *all)
	}
	if *all {
		printNames(infos)
		return nil
	}
	return printTable(infos)
}

// row is a feature or a limit under its name in the specification.
type row struct {
	name  string
	value any // a bool or a uint32
}

func features(info device.Info) (rows []row) {
	for feature := range device.AllFeatures.All() {
		rows = append(rows, row{feature.String(), info.Features.Has(feature)})
	}
	return rows
}

func limits(info device.Info) (rows []row) {
	for field, value := range reflect.ValueOf(info.IndexingLimits).Fields() {
		rows = append(rows, row{strings.ToLower(field.Name[:1]) + field.Name[1:], value.Interface()})
	}
	return rows
}

func printJSON(infos []device.Info, all bool) error {
	type entry struct {
		Name     string         `json:"name"`
		Features map[string]any `json:"features"`
		Limits   map[string]any `json:"limits"`
		Has      []string       `json:"has,omitempty"`
	}
	object := func(rows []row) map[string]any {
		m := map[string]any{}
		for _, r := range rows {
			m[r.name] = r.value
		}
		return m
	}
	var entries []entry
	for _, info := range infos {
		e := entry{Name: info.Name, Features: object(features(info)), Limits: object(limits(info))}
		if all {
			e.Has = info.Names()
		}
		entries = append(entries, e)
	}
	encoder := json.NewEncoder(os.Stdout)
	encoder.SetIndent("", "  ")
	return encoder.Encode(entries)
}

// printNames prints the names that Options.Optional takes.
func printNames(infos []device.Info) {
	for i, info := range infos {
		fmt.Printf("Device %d: %s\n  %s\n", i+1, info.Name, strings.Join(info.Names(), "\n  "))
	}
}

func printTable(infos []device.Info) error {
	for i, info := range infos {
		fmt.Printf("Device %d: %s, Vulkan %v, %s\n", i+1, info.Name, info.Version, strings.TrimSpace(info.Driver))
	}
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	section := func(title string, rowsOf func(device.Info) []row) {
		fmt.Fprint(table, "\n", title)
		for i := range infos {
			fmt.Fprintf(table, "\tDevice %d", i+1)
		}
		for i, r := range rowsOf(infos[0]) {
			fmt.Fprint(table, "\n", r.name)
			for _, info := range infos {
				fmt.Fprint(table, "\t", strings.NewReplacer("true", "yes", "false", "no").Replace(fmt.Sprint(rowsOf(info)[i].value)))
			}
		}
		fmt.Fprintln(table)
	}
	section("Feature", features)
	section("Limit", limits)
	return table.Flush()
}
