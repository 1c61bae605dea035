package page

import (
	"math"
	"strconv"
)

// An Axis has a range, which grows with what is drawn, and labels along it.
type Axis struct {
	Title    string
	Min, Max float64
	Ticks    []Tick
}

// A Tick is a label with its place on an axis.
type Tick struct {
	At    float64
	Label string
}

// Include widens the range to hold a place.
func (a *Axis) Include(place float64) {
	a.Min = min(a.Min, place)
	a.Max = max(a.Max, place)
}

// share returns how far along the range a place lies, from 0 to 1.
func (a *Axis) share(place float64) float64 {
	if a.Max <= a.Min {
		return 0.5
	}
	return (place - a.Min) / (a.Max - a.Min)
}

// maxTicks is how many labels fit along an axis.
const maxTicks = 8

// A Decades scale is logarithmic on either side of 0, and linear within its
// unit of 0. Gaps are anything from a millionth to a half.
type Decades struct{ unit float64 }

// Spanning returns a scale, its unit at or below the least of the values that
// is not 0, if that takes no more than so many decades.
func Spanning(values []float64, most int) Decades {
	least, greatest := math.Inf(1), 0.0
	for _, v := range values {
		if v != 0 {
			least, greatest = min(least, math.Abs(v)), max(greatest, math.Abs(v))
		}
	}
	if greatest == 0 {
		return Decades{1}
	}
	return Decades{math.Pow(10, max(math.Floor(math.Log10(least)), math.Ceil(math.Log10(greatest))-float64(most)))}
}

// Place returns where a value lies: 0 at 0, 1 at the unit, and 1 more for each decade.
func (d Decades) Place(value float64) float64 {
	if size := math.Abs(value) / d.unit; size > 1 {
		return math.Copysign(1+math.Log10(size), value)
	}
	return value / d.unit
}

// Label marks the whole places of an axis, and widens it to whole places.
func (d Decades) Label(axis *Axis, suffix string) {
	labelPlaces(axis, func(place float64) string {
		if place == 0 {
			return "0"
		}
		return plainNumber(math.Copysign(d.unit*math.Pow(10, math.Abs(place)-1), place)) + suffix
	})
}

// LabelPowers labels an axis whose points are placed by their decimal logarithm.
func LabelPowers(axis *Axis, suffix string) {
	labelPlaces(axis, func(place float64) string { return plainNumber(math.Pow(10, place)) + suffix })
}

func labelPlaces(axis *Axis, text func(place float64) string) {
	const overhang = 0.35    // so little past a label does not earn the axis another decade
	if axis.Min > axis.Max { // It has no points.
		axis.Include(0)
	}
	axis.Min = min(axis.Min, math.Floor(axis.Min+overhang))
	axis.Max = max(axis.Max, math.Ceil(axis.Max-overhang), axis.Min+1)
	every := math.Ceil((axis.Max - axis.Min) / maxTicks)
	for place := math.Ceil(axis.Min/every) * every; place <= axis.Max; place += every {
		axis.Ticks = append(axis.Ticks, Tick{At: place, Label: text(place)})
	}
}

// plainNumber writes a power of ten without the error of computing it.
func plainNumber(x float64) string {
	return strconv.FormatFloat(x, 'g', 6, 64)
}
