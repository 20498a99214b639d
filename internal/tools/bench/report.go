package main

import (
	"fmt"
	"io"
	"text/tabwriter"
)

type result struct {
	Name       string  `json:"name"`
	Driver     string  `json:"driver"`
	NS         float64 `json:"ns"`
	BaselineNS float64 `json:"baseline_ns"`
	Ratio      float64 `json:"ratio"`
	Allocs     float64 `json:"allocs"`
	// CRatio is set where Ratio is a speed-up, and is the speed-up of C.
	CRatio float64 `json:"c_ratio,omitempty"`

	goal, allowedAllocs float64
}

func (r result) isSpeedUp() bool { return r.CRatio != 0 }

func (r result) goalText() string {
	switch {
	case r.goal == noGoal:
		return "-"
	case r.isSpeedUp():
		return fmt.Sprintf(">= %.2f", r.goal)
	}
	return fmt.Sprintf("<= %.2f", r.goal)
}

func (r result) missed() bool {
	if r.isSpeedUp() {
		return r.Ratio < r.goal
	}
	return r.goal != noGoal && r.Ratio > r.goal
}

func printTable(to io.Writer, results []result) {
	table := tabwriter.NewWriter(to, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "case\tdriver\tns\tbaseline ns\tratio\tgoal\tallocs\t")
	for _, r := range results {
		ratio := fmt.Sprintf("%.2f", r.Ratio)
		if r.isSpeedUp() {
			ratio += fmt.Sprintf(" (C %.2f)", r.CRatio)
		}
		allocs := fmt.Sprintf("%.3g", r.Allocs)
		if r.Allocs > r.allowedAllocs {
			allocs += fmt.Sprintf(" (over %g)", r.allowedAllocs)
		}
		verdict := ""
		if r.missed() {
			verdict = "missed"
		}
		fmt.Fprintf(table, "%s\t%s\t%.1f\t%.1f\t%s\t%s\t%s\t%s\n",
			r.Name, r.Driver, r.NS, r.BaselineNS, ratio, r.goalText(), allocs, verdict)
	}
	check(table.Flush())
}
