package branch

// The kernels work on slices whose length is a positive multiple of lanes.
const lanes = 8

// padded rounds a length up to a multiple of lanes.
func padded(length int) int { return (length + lanes - 1) / lanes * lanes }

// addMultiple adds factor times column to sum.
var addMultiple = addMultiplePlain

// eliminate adds factor times column to sum, and then takes factor times pivot off column.
var eliminate = eliminatePlain

func addMultiplePlain(sum, column []float64, factor float64) {
	column = column[:len(sum)]
	for i, entry := range column {
		sum[i] += factor * entry
	}
}

func eliminatePlain(sum, column, pivot []float64, factor float64) {
	column = column[:len(sum)]
	pivot = pivot[:len(sum)]
	for i, entry := range column {
		sum[i] += factor * entry
		column[i] = entry - factor*pivot[i]
	}
}
