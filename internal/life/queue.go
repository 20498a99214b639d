package life

// Queue is a first-in first-out ring that allocates only to grow.
type Queue[T any] struct {
	items      []T // a power of two long
	head, size int
}

// Len returns the number of items.
func (q *Queue[T]) Len() int { return q.size }

// At returns the item i places from the front.
func (q *Queue[T]) At(i int) *T { return &q.items[(q.head+i)&(len(q.items)-1)] }

// Push adds an item at the back.
func (q *Queue[T]) Push(item T) {
	if q.size == len(q.items) {
		q.grow()
	}
	*q.At(q.size) = item
	q.size++
}

func (q *Queue[T]) grow() {
	items := make([]T, max(8, 2*len(q.items)))
	n := copy(items, q.items[q.head:])
	copy(items[n:], q.items[:q.head])
	q.items, q.head = items, 0
}

// Pop removes the front item.
func (q *Queue[T]) Pop() (item T) {
	front := q.At(0)
	item, *front = *front, item
	q.head = (q.head + 1) & (len(q.items) - 1)
	q.size--
	return item
}
