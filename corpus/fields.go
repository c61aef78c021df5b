package corpus

type fieldUse struct{}

func (*fieldUse) add(fieldUse)         {}
func (*fieldUse) check(*Options) error { return nil }
