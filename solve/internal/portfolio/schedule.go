package portfolio

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"example.com/mwvc/internal/allot"
	"example.com/mwvc/internal/meter"
	"example.com/mwvc/internal/pool"
	"example.com/mwvc/internal/technique"
)

// Rounds are short at first, so that an easy graph is done at once, and grow so
// that meetings cost little. All are in work.
const (
	shortestRound = 1 << 16
	longestRound  = 1 << 23
	roundsPerAge  = 16      // a round is this part of the search so far
	clockStep     = 1 << 18 // what a worker runs between looks at the clock

	// workTime is about what a unit of work takes. It only sizes rounds by the clock.
	workTime = 4 * time.Nanosecond
)

// A schedule gives each round to the workers who are furthest behind their shares.
// The narrow ones, who run side by side, compete with the wide ones as a group.
type schedule struct {
	Options
	boards       []*board
	narrow, wide []*seat
	sides, seats allot.Allocator // of the wide workers and then the group; of the narrow workers
	least        int64           // a round is at least a pass over the graph, as a meeting is
	age          int64
}

type seat struct {
	worker
	role
	spent, took int64 // in the last round: its work, and that or its time as work
}

func newSchedule(options Options, size int64, boards ...*board) *schedule {
	s := &schedule{Options: options, boards: boards, least: max(shortestRound, 2*size)}
	for _, b := range boards {
		for _, seat := range b.seats {
			if account := (&allot.Account{Claim: seat.share}); seat.wide {
				s.wide, s.sides.Accounts = append(s.wide, seat), append(s.sides.Accounts, account)
			} else {
				s.narrow, s.seats.Accounts = append(s.narrow, seat), append(s.seats.Accounts, account)
			}
		}
	}
	s.sides.Accounts = append(s.sides.Accounts, &allot.Account{Claim: func() (sum float64) {
		for _, seat := range s.narrow {
			sum += seat.share()
		}
		return sum
	}})
	return s
}

func (s *schedule) meet() {
	for _, b := range s.boards {
		b.meet()
	}
}

// run holds one round of at most about so much work, unless no worker has a share.
func (s *schedule) run(ctx context.Context, allowed int64) (spent int64, anyone bool) {
	length := min(max(s.least, min(s.age/roundsPerAge, longestRound)), allowed/int64(s.Threads)+1)
	s.age += length
	for _, account := range slices.Concat(s.sides.Accounts, s.seats.Accounts) {
		account.Cost = float64(length)
	}
	sides := s.sides.Next(1)
	if len(sides) == 0 {
		return 0, false
	}
	var chosen []*seat
	var places []int
	if side := sides[0]; side < len(s.wide) {
		chosen = s.wide[side : side+1]
	} else {
		places = s.seats.Next(s.Threads)
		for _, i := range places {
			chosen = append(chosen, s.narrow[i])
		}
	}
	s.hold(ctx, chosen, length)
	var longest int64
	for _, seat := range chosen {
		spent, longest = spent+max(seat.spent, 1), max(longest, seat.took)
	}
	s.sides.Charge(s.sides.Accounts[sides[0]], float64(longest))
	for _, i := range places {
		s.seats.Charge(s.seats.Accounts[i], float64(s.narrow[i].took))
	}
	return spent, true
}

// hold runs some workers side by side.
func (s *schedule) hold(ctx context.Context, chosen []*seat, length int64) {
	var busy atomic.Int32
	busy.Store(int32(len(chosen)))
	var threads sync.WaitGroup
	for _, seat := range chosen {
		threads.Go(func() {
			began, width := time.Now(), int64(1)
			if seat.wide {
				width = int64(s.Threads)
			}
			ctx := pool.New(int(width)).In(ctx)
			if s.Work > 0 {
				seat.spent = seat.run(ctx, length)
				seat.took = max(seat.spent/width, 1)
			} else {
				seat.runByClock(ctx, length, &busy)
				seat.took = int64(time.Since(began)/workTime) + 1
			}
			technique.Of(ctx).Add(seat.id, technique.Entry{Time: time.Since(began) * time.Duration(width), Work: seat.spent})
		})
	}
	threads.Wait()
}

// runByClock runs for the time that length stands for, and then for as long as
// another worker is busy with a step that cannot be cut short. A wide worker takes
// longer steps, as its threads wait for each other at the end of each.
func (s *seat) runByClock(ctx context.Context, length int64, busy *atomic.Int32) {
	began, clock, stride := time.Now(), meter.New(ctx, meter.Unlimited), min(length, clockStep)
	if s.wide {
		stride = max(stride, length/2)
	}
	step := func() bool {
		s.spent += s.run(ctx, stride)
		return s.share() > 0 && clock.Spend(clockStep)
	}
	s.spent = 0
	willing := step()
	for willing && time.Since(began) < time.Duration(length)*workTime {
		willing = step()
	}
	for busy.Add(-1); willing && busy.Load() > 0; {
		willing = step()
	}
}
