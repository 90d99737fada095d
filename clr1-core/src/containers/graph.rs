//! Directed graphs on numbers: strongly connected components, and sets that flow along edges.

/// Adjacency lists in one array.
#[derive(Debug)]
pub struct Graph {
    starts: Vec<u32>,
    targets: Vec<u32>,
}

const UNSEEN: u32 = u32::MAX;

impl Graph {
    /// The graph with these `(from, to)` edges. A node's successors keep their order.
    pub fn new(nodes: usize, edges: &[(u32, u32)]) -> Self {
        let mut graph = Graph { starts: vec![0; nodes + 1], targets: vec![0; edges.len()] };
        let (starts, targets) = (graph.starts.as_mut_slice(), graph.targets.as_mut_slice());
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
        let (starts, node) = (self.starts.as_slice(), node as usize);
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
    fn visit_components(&self, visit: &mut dyn FnMut(&[u32])) {
        const DONE: u32 = UNSEEN - 1;
        let nodes = self.starts.len() - 1;
        let (starts, targets) = (self.starts.as_slice(), self.targets.as_slice());
        let mut lowest = vec![UNSEEN; nodes];
        let lowest = lowest.as_mut_slice();
        let mut open: Vec<u32> = Vec::new();
        let mut path: Vec<(usize, u32, u32)> = Vec::new();
        for root in 0..nodes {
            if lowest[root] != UNSEEN {
                continue;
            }
            let (mut node, mut edge, mut position) = (root, starts[root], 0);
            lowest[root] = 0;
            open.push(root as u32);
            loop {
                if edge < starts[node + 1] {
                    let next = targets[edge as usize] as usize;
                    if lowest[next] == UNSEEN {
                        path.push((node, edge, position));
                        (node, edge, position) = (next, starts[next], open.len() as u32);
                        lowest[node] = position;
                        open.push(node as u32);
                    } else {
                        if lowest[next] < lowest[node] {
                            lowest[node] = lowest[next];
                        }
                        edge += 1;
                    }
                    continue;
                }
                if lowest[node] == position {
                    let component = &open[position as usize..];
                    visit(component);
                    for &member in component {
                        lowest[member as usize] = DONE;
                    }
                    open.truncate(position as usize);
                }
                let Some(parent) = path.pop() else { break };
                (node, edge, position) = parent;
            }
        }
    }
}
