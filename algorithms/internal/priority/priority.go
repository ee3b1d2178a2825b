// Package priority provides a binary heap of vertices. Unlike container/heap, it allocates nothing for an entry.
package priority

// An Entry is a vertex with its key.
type Entry struct {
	Key    float32
	Vertex int32
}

// A Queue yields the entry of least key first. The zero value is empty.
type Queue []Entry

// Push adds an entry.
func (q *Queue) Push(key float32, v int32) {
	i, heap := len(*q), append(*q, Entry{})
	for ; i > 0 && heap[(i-1)/2].Key > key; i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i], *q = Entry{key, v}, heap
}

// Pop removes the first entry.
func (q *Queue) Pop() Entry {
	heap, n := *q, len(*q)-1
	top, last := heap[0], heap[n]
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		if heap[child+1].Key < heap[child].Key {
			child++
		}
		if heap[child].Key >= last.Key {
			break
		}
		heap[i], i = heap[child], child
	}
	heap[i], *q = last, heap[:n]
	return top
}
