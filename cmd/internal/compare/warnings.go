package compare

import (
	"cmp"
	"fmt"
	"slices"
)

const (
	// A run is starved if it had under starvedShare of one core, over more than shortestJudged
	// seconds. A shorter one is mostly the start of a process. No more cores than one are asked
	// for, as a solver need not use the threads that it is given.
	starvedShare   = 0.7
	shortestJudged = 0.5
)

// Warnings has a sentence for each false claim, and for each solver that did not have the processor to itself.
func (c *Comparison) Warnings() []string {
	sentences := c.Refutations()
	for _, s := range c.solvers {
		var starved []*run
		for _, r := range s.runs {
			if r.Seconds > shortestJudged && r.CPUSeconds > 0 && r.CPUSeconds < starvedShare*r.Seconds {
				starved = append(starved, r)
			}
		}
		if len(starved) == 0 {
			continue
		}
		worst := slices.MinFunc(starved, func(a, b *run) int { return cmp.Compare(a.CPUSeconds/a.Seconds, b.CPUSeconds/b.Seconds) })
		sentences = append(sentences, fmt.Sprintf("%s: warning: %s got well under a core, down to %s s of CPU in %s s on %s. If the machine was busy, the comparison is unfair",
			s.name, count(len(starved), "run"), seconds(worst.CPUSeconds), seconds(worst.Seconds), worst.problem.name))
	}
	return sentences
}
