package main

import (
	"bufio"
	"cmp"
	"fmt"
	"strings"
	"text/tabwriter"
)

// printTables leaves any error in out, for its Flush to return.
func printTables(out *bufio.Writer, r report) {
	fmt.Fprintln(out, "SPIR-V", r.Version)
	fmt.Fprintln(out, "Capabilities:", list(r.Capabilities))
	fmt.Fprintln(out, "Descriptor-indexing features:", list(r.Features))
	if len(r.Bindings) == 0 {
		fmt.Fprintln(out, "Bindings: none")
	}
	table(out, "Set\tBinding\tType\tCount\tName", r.Bindings, func(b binding) string {
		count := fmt.Sprint(b.Count)
		if b.Count == 0 {
			count = "runtime"
		}
		return fmt.Sprintf("%d\t%d\t%s\t%s\t%s", b.Set, b.Binding, b.Type, count, b.Name)
	})
	for _, e := range r.EntryPoints {
		fmt.Fprintf(out, "\nEntry point %s: %s\n", e.Name, e.Stage)
		if size := e.WorkgroupSize; size != [3]uint32{} {
			fmt.Fprintf(out, "Workgroup size: %d x %d x %d\n", size[0], size[1], size[2])
		}
		fmt.Fprintln(out, "Uses (set.binding):", list(each(e.Uses, func(p place) string { return fmt.Sprint(p.Set, ".", p.Binding) })))
		table(out, "Location\tTakes\tFormat\tInput", e.Inputs, func(in input) string {
			return fmt.Sprintf("%d\t%d\t%s\t%s", in.Location, in.Locations, in.Format, in.Name)
		})
	}
	for _, b := range r.PushConstants {
		fmt.Fprintf(out, "\nPush constants %s: %d bytes at offset %d\n", cmp.Or(b.Name, "(unnamed)"), b.Size, b.Offset)
		table(out, "Offset\tSize\tType\tMember", b.Members, func(m member) string {
			return fmt.Sprintf("%d\t%d\t%s\t%s", m.Offset, m.Size, m.Type, m.Name)
		})
	}
	table(out, "ID\tType\tDefault\tSpecialization constant", r.Constants, func(c constant) string {
		return fmt.Sprintf("%d\t%s\t%s\t%s", c.ID, c.Type, c.Default, c.Name)
	})
	if r.Omitted > 0 {
		fmt.Fprintf(out, "\n%d more entry points and push-constant blocks are not shown.\n", r.Omitted)
	}
}

func list(items []string) string { return cmp.Or(strings.Join(items, ", "), "none") }

func table[T any](out *bufio.Writer, heading string, items []T, row func(T) string) {
	if len(items) == 0 {
		return
	}
	columns := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(columns, "\n%s\n", heading)
	for _, item := range items {
		fmt.Fprintln(columns, row(item))
	}
	columns.Flush()
}
