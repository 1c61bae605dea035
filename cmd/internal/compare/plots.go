package compare

import (
	"fmt"
	"html/template"
	"math"
	"path/filepath"
	"regexp"
	"slices"

	"example.com/mwvc/cmd/internal/page"
	"example.com/mwvc/instance"
)

// instant, in seconds, is the least time that a logarithmic axis shows.
const instant = 0.001

// A Plot is a picture, with a name that is safe for a file.
type Plot struct {
	Name string
	SVG  template.HTML
}

// Plots returns the profiles, then the course of each instance.
func (c *Comparison) Plots() []Plot { return append(c.profiles(), c.courses()...) }

func (c *Comparison) profiles() []Plot {
	if len(c.runs) == 0 {
		return nil
	}
	var gaps []float64
	gapOf := func(r *run) float64 { return 100 * gap(r.Cost, r.problem.cover) }
	for _, r := range c.runs {
		if g := gapOf(r); finite(g) {
			gaps = append(gaps, g)
		}
	}
	scale := page.Spanning(gaps, 6)
	quality := page.NewChart(c.word("Performance profile: covers"), c.word("gap to the best cover"), "runs within that gap")
	c.profile(quality, func(r *run) float64 { return scale.Place(gapOf(r)) })
	scale.Label(&quality.X, "%")

	speed := page.NewChart("Performance profile: optima, proved or claimed", "time, as a multiple of the fastest", "runs done within that time")
	c.profile(speed, func(r *run) float64 {
		if !r.solved() {
			return math.NaN()
		}
		fastest := r.Seconds
		for _, other := range r.problem.runs {
			if other.solved() {
				fastest = min(fastest, other.Seconds)
			}
		}
		return logTime(r.Seconds) - logTime(fastest)
	})
	page.LabelPowers(&speed.X, "×")
	return []Plot{{"profile-covers", quality.SVG()}, {"profile-optima", speed.SVG()}}
}

// profile draws, for each solver, the share of its runs that lie at or before
// each place (Dolan and Moré, 2002). A run with no place is never counted.
func (c *Comparison) profile(ch *page.Chart, place func(*run) float64) {
	end := 1.0
	places := make([][]float64, len(c.solvers))
	for i, s := range c.solvers {
		for _, r := range s.runs {
			if x := place(r); finite(x) {
				places[i], end = append(places[i], x), max(end, math.Ceil(x+0.1))
			}
		}
	}
	for i, s := range c.solvers {
		slices.Sort(places[i])
		points := []page.Point{{}}
		for k, x := range places[i] {
			if x == points[len(points)-1].X {
				points = points[:len(points)-1]
			}
			points = append(points, page.Point{X: x, Y: float64(k+1) / float64(len(s.runs))})
		}
		points = append(points, page.Point{X: end, Y: points[len(points)-1].Y})
		// Dashes let a line show through another that lies on top of it.
		line := page.Style{Colour: page.Colour(i), Dashes: []string{"", "6 3", "2 2", "8 3 2 3"}[i%4]}
		ch.Add(line, points...)
		ch.Legend = append(ch.Legend, page.Entry{Name: s.name, Style: line})
	}
	ch.Y.Include(1)
	for share := 0; share <= 100; share += 25 {
		ch.Y.Ticks = append(ch.Y.Ticks, page.Tick{At: float64(share) / 100, Label: fmt.Sprint(share, "%")})
	}
}

func (c *Comparison) courses() (plots []Plot) {
	unsafe := regexp.MustCompile(`[^\w.-]+`)
	for i, p := range c.instances {
		if p.cover != nil && p.cover.Rat().Sign() != 0 {
			name := fmt.Sprintf("%d-%.80s", i+1, unsafe.ReplaceAllString(filepath.Base(p.name), "_"))
			plots = append(plots, Plot{name, c.course(p).SVG()})
		}
	}
	return plots
}

// course draws cost and bound over time, for each solver's best run. A solver
// that leaves no trace shows only where it ended.
func (c *Comparison) course(p *problem) *page.Chart {
	distance := func(value instance.Decimal) float64 {
		return min(max(-100*gap(p.cover, &value), -math.MaxFloat32), math.MaxFloat32)
	}
	var distances []float64
	for _, r := range p.runs {
		for _, value := range []*instance.Decimal{r.Cost, r.LowerBound} {
			if value != nil {
				distances = append(distances, distance(*value))
			}
		}
		for _, point := range r.course() {
			distances = append(distances, distance(point.Cost))
		}
		for _, point := range r.Trace {
			distances = append(distances, distance(point.LowerBound))
		}
	}
	scale := page.Spanning(distances, 5)
	at := func(seconds float64, value instance.Decimal) page.Point {
		return page.Point{X: logTime(seconds), Y: scale.Place(distance(value))}
	}

	ch := page.NewChart(p.name, "seconds", c.word("distance from the best cover"))
	for i, s := range c.solvers {
		r := p.seriesOf(s).best
		if r == nil || r.Cost == nil && r.LowerBound == nil {
			continue
		}
		colour := page.Colour(i)
		ch.Legend = append(ch.Legend, page.Entry{Name: s.name, Style: page.Style{Shape: page.Square, Colour: colour}})
		if r.Cost != nil {
			ch.Add(page.Style{Shape: page.Circle, Colour: colour}, at(r.Seconds, *r.Cost))
		}
		if r.LowerBound != nil {
			mark := page.Style{Shape: page.HollowTriangle, Colour: colour}
			if r.Certified {
				mark.Shape = page.Triangle
			}
			ch.Add(mark, at(r.Seconds, *r.LowerBound))
		}
		var costs, bounds []page.Point
		for _, point := range r.course() {
			costs = append(costs, at(point.Seconds, point.Cost))
		}
		for _, point := range r.Trace {
			bounds = append(bounds, at(point.Seconds, point.LowerBound))
		}
		if costs != nil && r.Cost != nil {
			ch.Add(page.Style{Colour: colour}, append(costs, at(r.Seconds, *r.Cost))...)
		}
		if bounds != nil && r.LowerBound != nil {
			ch.Add(page.Style{Colour: colour, Dashes: "4 2"}, append(bounds, at(r.Seconds, *r.LowerBound))...)
		}
	}
	const grey = "#5a5a5a"
	ch.Key = []page.Entry{
		{Name: c.word("cover"), Style: page.Style{Shape: page.Circle, Colour: grey}},
		{Name: "certified bound", Style: page.Style{Shape: page.Triangle, Colour: grey}},
		{Name: "claimed bound", Style: page.Style{Shape: page.HollowTriangle, Colour: grey}},
	}
	ch.Y.Include(-1)
	ch.Y.Include(1)
	page.LabelPowers(&ch.X, "")
	scale.Label(&ch.Y, "%")
	return ch
}

func logTime(seconds float64) float64 { return math.Log10(max(seconds, instant)) }
func finite(x float64) bool           { return !math.IsNaN(x) && !math.IsInf(x, 0) }
