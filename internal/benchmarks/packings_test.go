//go:build linux

package benchmarks

import (
	"maps"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"example.com/mwvc/instance"
)

// A model is a graph that is made of large cliques, while it is being drawn.
type model struct {
	*rand.Rand
	weights []int64
	groups  map[int][]int32 // by the thing that their members need
	edges   [][2]int32
}

func newModel(seed uint64) *model {
	return &model{Rand: rand.New(rand.NewPCG(seed, 0)), groups: map[int][]int32{}}
}

// add makes a vertex that needs some things for itself alone.
func (m *model) add(weight float64, things ...int) {
	for _, thing := range things {
		m.groups[thing] = append(m.groups[thing], int32(len(m.weights)))
	}
	m.weights = append(m.weights, max(1, int64(math.Round(weight))))
}

// instance shuffles the vertices, so that their order gives nothing away.
func (m *model) instance() (*instance.Instance, error) {
	place := m.Perm(len(m.weights))
	weights := make([]int64, len(place))
	for v, w := range m.weights {
		weights[place[v]] = w
	}
	for i, e := range m.edges {
		m.edges[i] = [2]int32{int32(place[e[0]]), int32(place[e[1]])}
	}
	for _, group := range m.groups {
		for i, v := range group {
			group[i] = int32(place[v])
		}
	}
	in, err := instance.New(weights, m.edges)
	if err != nil {
		return nil, err
	}
	return in.WithGroups(slices.Collect(maps.Values(m.groups)))
}

func wrap(x float64, period int) int { return (int(math.Round(x))%period + period) % period }

// tracks draws so many hypotheses for each target. One picks a detection in most of five scans,
// and scores more the nearer those lie to its target.
func (m *model) tracks(targets, each int) {
	detections := 3 * targets
	for target := range targets {
		for range each {
			things := []int{-1 - target}
			var score float64
			for scan := range 5 {
				if m.Float64() < 0.9 {
					offset := math.Round(2 * m.NormFloat64())
					score += 6 - offset*offset/8 + m.NormFloat64()/2
					things = append(things, scan*detections+wrap(float64(3*target)+offset, detections))
				}
			}
			m.add(1000*score, things...)
		}
	}
}

// routes draws a driver for each, and two to five loads from the driver's part of a ring.
func (m *model) routes(drivers, loads, count int) {
	pay := m.amounts(loads, 200, 1000)
	for range count {
		driver := m.IntN(drivers)
		var things []int
		for range 2 + m.IntN(4) {
			things = append(things, wrap((float64(driver)/float64(drivers)+m.NormFloat64()/12)*float64(loads), loads))
		}
		m.add(sumOnce(pay, things)*(0.8+m.Float64()/5), append(things, -1-driver)...)
	}
}

// auction draws bids on connected plots of a square, which are worth a little more together.
func (m *model) auction(side, count int) {
	worth := m.amounts(side*side, 100, 1000)
	for range count {
		plots := []int{m.IntN(side * side)}
		for m.Float64() < 0.88 {
			from := plots[m.IntN(len(plots))]
			step := [][2]int{{0, 1}, {1, 0}, {0, side - 1}, {side - 1, 0}}[m.IntN(4)]
			plots = append(plots, (from/side+step[0])%side*side+(from+step[1])%side)
		}
		slices.Sort(plots)
		plots = slices.Compact(plots)
		m.add(sumOnce(worth, plots)*math.Pow(float64(len(plots)), 0.1)*(0.75+m.Float64()/2), plots...)
	}
}

func (m *model) amounts(count, least, most int) []float64 {
	amounts := make([]float64, count)
	for i := range amounts {
		amounts[i] = float64(least + m.IntN(most-least+1))
	}
	return amounts
}

func sumOnce(amounts []float64, places []int) (sum float64) {
	for i, place := range places {
		if !slices.Contains(places[:i], place) {
			sum += amounts[place]
		}
	}
	return sum
}

// sightings draws points round 300 places, a few of which get most. Points within 5 of each other are joined.
func (m *model) sightings(count int) {
	const reach = 5
	places := make([]complex128, 300)
	for i := range places {
		places[i] = complex(1000*m.Float64(), 1000*m.Float64())
	}
	points := make([]complex128, count)
	for v := range points {
		spread := 8 / math.Sqrt(0.05+m.Float64())
		points[v] = places[int(300*math.Pow(m.Float64(), 4))] + complex(spread*m.NormFloat64(), spread*m.NormFloat64())
		m.add(1)
	}
	slices.SortFunc(points, func(a, b complex128) int { return int(math.Copysign(1, real(a)-real(b))) })
	for v, point := range points {
		for u := v + 1; u < count && real(points[u])-real(point) <= reach; u++ {
			if cmplx.Abs(points[u]-point) <= reach {
				m.edges = append(m.edges, [2]int32{int32(v), int32(u)})
			}
		}
	}
}

// A span is a stretch of time.
type span struct{ from, to float64 }

func (s span) within(t span) span { return span{max(s.from, t.from), min(s.to, t.to)} }
func (s span) empty() bool        { return s.from >= s.to }

// labels draws those of a moving map. A vertex shows one label between two moments at which it
// comes, goes, or begins or ends to overlap another. Two that overlap cannot both be shown meanwhile.
func (m *model) labels(count int) {
	lives := make([]span, count)
	moments := make([][]float64, count)
	overlaps := map[[2]int]span{}
	for a := range lives {
		from := 150 * m.Float64()
		lives[a] = span{from, from + 20 + 70*m.Float64()}
		moments[a] = []float64{lives[a].from, lives[a].to}
		for b := range a {
			if both := lives[a].within(lives[b]); !both.empty() && m.Float64() < 0.3 {
				x := both.from + (both.to-both.from)*m.Float64()
				y := both.from + (both.to-both.from)*m.Float64()
				overlaps[[2]int{a, b}] = span{min(x, y), max(x, y)}
				moments[a] = append(moments[a], x, y)
				moments[b] = append(moments[b], x, y)
			}
		}
	}
	var shown []span
	var labelOf []int
	for a, own := range moments {
		slices.Sort(own)
		for i, from := range own {
			for _, to := range own[i+1:] {
				shown = append(shown, span{from, to})
				labelOf = append(labelOf, a)
				m.add(math.Ceil(10 * (to - from)))
			}
		}
	}
	for v := range shown {
		for u := range v {
			both := shown[v].within(shown[u])
			if labelOf[u] == labelOf[v] || !both.empty() && !both.within(overlaps[[2]int{labelOf[v], labelOf[u]}]).empty() {
				m.edges = append(m.edges, [2]int32{int32(v), int32(u)})
			}
		}
	}
}
