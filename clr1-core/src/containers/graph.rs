//! Directed graphs on numbers: strongly connected components, and sets that flow along edges.

/// Adjacency lists in one array.
#[derive(Debug)]
pub struct Graph {
    /// The successors of node `n` are `targets[starts[n]..starts[n + 1]]`.
    starts: Vec<u32>,
    targets: Vec<u32>,
}

/// A node that the depth-first search is in.
#[derive(Clone, Copy)]
struct Visit {
    node: usize,
    /// The next edge to follow, as an index into `targets`.
    edge: u32,
    /// Where the node is on the stack of open nodes.
    position: u32,
}

impl Graph {
    /// The graph with these `(from, to)` edges. A node's successors keep their order.
    pub fn new(nodes: usize, edges: &[(u32, u32)]) -> Self {
        let mut graph = Graph { starts: vec![0; nodes + 1], targets: vec![0; edges.len()] };
        let starts = graph.starts.as_mut_slice();
        let targets = graph.targets.as_mut_slice();
        // A counting sort: finds where each list ends, then fills each from its end.
        for &(from, _) in edges {
            starts[from as usize] += 1;
        }
        let mut node = 0;
        while node < nodes {
            starts[node + 1] += starts[node];
            node += 1;
        }
        let mut edge = edges.len();
        while edge > 0 {
            edge -= 1;
            let (from, to) = edges[edge];
            starts[from as usize] -= 1;
            targets[starts[from as usize] as usize] = to;
        }
        graph
    }

    /// Where the node's edges lead.
    #[inline(always)]
    pub fn successors(&self, node: u32) -> &[u32] {
        let starts = self.starts.as_slice();
        let node = node as usize;
        &self.targets.as_slice()[starts[node] as usize..starts[node + 1] as usize]
    }

    /// Each node's component. Two nodes have the same one when each reaches the other.
    pub fn components(&self) -> Vec<u32> {
        let mut components = vec![0; self.starts.len() - 1];
        self.visit_components(&mut |nodes| {
            for &node in nodes {
                components[node as usize] = nodes[0];
            }
        });
        components
    }

    /// Makes each node's row, of `width` words, the union of the rows of all nodes that it reaches.
    /// This is DeRemer and Pennello's digraph algorithm.
    pub(crate) fn propagate(&self, rows: &mut [u32], width: usize) {
        #[inline(always)]
        fn unite(rows: &mut [u32], into: usize, from: usize, width: usize) {
            let mut word = 0;
            while word < width {
                rows[into + word] |= rows[from + word];
                word += 1;
            }
        }
        self.visit_components(&mut |nodes| {
            let leader = nodes[0] as usize * width;
            for &node in nodes {
                // In a cycle every member is some member's successor, so none is missed.
                for &successor in self.successors(node) {
                    unite(rows, leader, successor as usize * width, width);
                }
            }
            for &node in &nodes[1..] {
                unite(rows, node as usize * width, leader, width);
            }
        });
    }

    /// Tarjan's algorithm without recursion. A component comes after all that it reaches.
    fn visit_components(&self, on_component: &mut dyn FnMut(&[u32])) {
        const UNSEEN: u32 = u32::MAX;
        const DONE: u32 = UNSEEN - 1;
        let nodes = self.starts.len() - 1;
        let starts = self.starts.as_slice();
        let targets = self.targets.as_slice();
        // The nodes that have been seen, and whose component is not complete.
        let mut open: Vec<u32> = Vec::new();
        // For each open node, the lowest position in `open` that it is known to reach.
        let mut lowest = vec![UNSEEN; nodes];
        let lowest = lowest.as_mut_slice();
        let mut path: Vec<Visit> = Vec::new();
        for root in 0..nodes {
            if lowest[root] != UNSEEN {
                continue;
            }
            let mut visit = Visit { node: root, edge: starts[root], position: 0 };
            lowest[root] = 0;
            open.push(root as u32);
            loop {
                if visit.edge < starts[visit.node + 1] {
                    let next = targets[visit.edge as usize] as usize;
                    if lowest[next] == UNSEEN {
                        // The same edge is looked at again on the way back.
                        path.push(visit);
                        let position = open.len() as u32;
                        visit = Visit { node: next, edge: starts[next], position };
                        lowest[next] = position;
                        open.push(next as u32);
                    } else {
                        if lowest[next] < lowest[visit.node] {
                            lowest[visit.node] = lowest[next];
                        }
                        visit.edge += 1;
                    }
                    continue;
                }
                if lowest[visit.node] == visit.position {
                    let component = &open[visit.position as usize..];
                    on_component(component);
                    for &member in component {
                        lowest[member as usize] = DONE;
                    }
                    open.truncate(visit.position as usize);
                }
                let Some(parent) = path.pop() else { break };
                visit = parent;
            }
        }
    }
}
