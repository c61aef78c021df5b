package passages

// Sample returns, as one block, about the given share of the passages.
func (s *Store) Sample(share float64) (sample []byte, err error) {
	var buffer []byte
	var passages []Passage
	for i := range s.Len() {
		block, err := s.Get(i, &buffer)
		if err != nil {
			return nil, err
		}
		passages = Parse(passages[:0], block)
		for _, p := range passages {
			if float64(p.Lot) < share*(1<<32) {
				sample = AddToSample(sample, p)
			}
		}
	}
	return sample, nil
}

// AddToSample adds a passage's text, unless the sample is full. Equal passages
// draw equal lots, and must not swell it without limit.
func AddToSample(sample []byte, p Passage) []byte {
	const full = 4 << 20
	if len(sample) >= full {
		return sample
	}
	return Append(sample, Passage{Lead: p.Lead, Trail: p.Trail, Text: p.Text})
}
