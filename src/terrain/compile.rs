//! A blueprint to a graph of nodes, with a recipe for each node that depends on the seed.
//!
//! Each `imap` gets its own copy of the terms under it, with its coordinates put in. So every
//! node has one value at a tile, and can be worked out once however often it is used.

use foldhash::{HashMap, HashMapExt};

use super::{
    Blueprint, Type,
    blueprint::{Shape, Term},
    bounds::{Axis, LONGEST_CHAIN},
    evaluate::{LARGEST_BLOCK, Scratch},
    graph::{Graph, HERE, Node, Nodes, Place, Recipe, Source, bounds_of},
    noise::Perlin,
    operation::{Id, Operation},
    operator::Site,
};
use crate::source::Diagnostic;

/// The limit on the work for one cell, in operands.
pub(super) const MOST_WORK: usize = 2_000_000;
/// The limit on a line of values that each need the one before.
const DEEPEST: usize = 50_000;
/// The evaluator recurses through no more nodes than this, since a browser's stack can't grow.
const LONGEST_FLIGHT: usize = 64;

/// A node keeps a value for each cell of a block, so a huge graph gets small blocks.
const MOST_LIVE_VALUES: usize = 1 << 22;

/// The graph whose root gives the value of `term`.
pub(super) fn compile(blueprint: &Blueprint, term: Id) -> Result<Graph, Diagnostic> {
    let site = blueprint.terms[term as usize].site;
    let axis = |axis| Node {
        source: Source::Axis(axis),
        value_type: Type::Int,
        site,
        uses: 0,
        bounds: None,
        recipe: None,
    };
    // Each term becomes one node, unless it is under an `imap`.
    let usual_size = 2 * blueprint.terms.len();
    let mut nodes = Vec::with_capacity(usual_size);
    nodes.extend([axis(Axis::X), axis(Axis::Y)]);
    let mut compiler = Compiler {
        blueprint,
        nodes,
        recipes: Vec::new(),
        parts: Vec::new(),
        compiled: HashMap::with_capacity(usual_size),
        hashes: HashMap::new(),
        scratch: Scratch::default(),
        work: 0,
    };
    let root = compiler.compile(term)?;
    let landings = choose_landings(&mut compiler.nodes);
    let live = compiler.nodes.iter().filter(|node| node.keeps_words()).count();
    let block_cells = (MOST_LIVE_VALUES / live).clamp(1, LARGEST_BLOCK);
    let Compiler { nodes, recipes, work, .. } = compiler;
    Ok(Graph { nodes, recipes, root, landings, steps: work as u64, block_cells })
}

/// The error for a world whose cells take more than [`MOST_WORK`], from the term at `site` on.
pub(super) fn too_much_work(blueprint: &Blueprint, site: Site) -> Diagnostic {
    let error = Diagnostic::over_limit("one cell takes more", MOST_WORK, "steps");
    let help = "each `imap` works its last argument out anew, so those inside each other multiply";
    blueprint.locate(site, error.help(help))
}

/// Picks nodes so that every line of [`LONGEST_FLIGHT`] values has one.
fn choose_landings(nodes: &mut [Node]) -> Vec<Id> {
    let mut landings = Vec::new();
    if nodes.len() < LONGEST_FLIGHT {
        return landings;
    }
    let mut heights: Vec<usize> = Vec::with_capacity(nodes.len());
    for (id, node) in (0..).zip(nodes) {
        let mut below = 0;
        node.source.each_operand(|operand| below = heights[operand as usize].max(below));
        let height = (below + 1) % LONGEST_FLIGHT;
        if height == 0 {
            // Only a node that is shared keeps its values.
            node.uses = u8::MAX;
            landings.push(id);
        }
        heights.push(height);
    }
    landings
}

struct Compiler<'a> {
    blueprint: &'a Blueprint,
    nodes: Vec<Node>,
    recipes: Vec<(Id, Recipe)>,
    /// The parts of all unfinished terms. A part is a term at first, and then that term's node.
    parts: Vec<Id>,
    compiled: HashMap<(Id, Place), Id>,
    /// Every `hash` in one place is the same node.
    hashes: HashMap<Place, Id>,
    scratch: Scratch,
    work: usize,
}

/// A term that waits for the nodes of its parts.
struct Unfinished {
    term: Id,
    place: Place,
    /// A copy of the term's operation, whose operands will be replaced by nodes.
    operation: Option<Operation>,
    /// The term's parts are the compiler's `parts` from this index on.
    first_part: usize,
    /// The first part that is no node yet.
    next_part: usize,
}

impl Compiler<'_> {
    /// This does not recurse, since a browser's stack is too small for a long line of bindings.
    fn compile(&mut self, root: Id) -> Result<Id, Diagnostic> {
        self.count_step(root, 0)?;
        let mut waiting = Vec::new();
        let mut current = self.begin(root, HERE);
        loop {
            let node = if let Some(&part) = self.parts.get(current.next_part) {
                let place = self.place_of_next_part(&current);
                self.count_step(part, waiting.len() + 1)?;
                let Some(&known) = self.compiled.get(&(part, place)) else {
                    waiting.push(std::mem::replace(&mut current, self.begin(part, place)));
                    continue;
                };
                known
            } else {
                let node = self.finish(&mut current);
                self.parts.truncate(current.first_part);
                self.compiled.insert((current.term, current.place), node);
                let Some(user) = waiting.pop() else { return Ok(node) };
                current = user;
                node
            };
            self.parts[current.next_part] = node;
            current.next_part += 1;
        }
    }

    fn count_step(&mut self, term: Id, depth: usize) -> Result<(), Diagnostic> {
        let site = self.blueprint.terms[term as usize].site;
        self.work += 1;
        if self.work > MOST_WORK {
            return Err(too_much_work(self.blueprint, site));
        }
        if depth > DEEPEST {
            let error = Diagnostic::over_limit("bindings build on each other deeper", DEEPEST, "");
            return Err(self.blueprint.locate(site, error));
        }
        Ok(())
    }

    fn begin(&mut self, term: Id, place: Place) -> Unfinished {
        let first_part = self.parts.len();
        let mut operation = None;
        match &self.blueprint.terms[term as usize].shape {
            Shape::Constant(_) | Shape::Seed | Shape::X | Shape::Y | Shape::Hash => {}
            Shape::Perlin(arguments) => self.parts.extend(arguments),
            Shape::Imap(arguments) => self.parts.extend(arguments),
            Shape::Operation(of_terms) => {
                operation.insert(of_terms.clone()).each_operand_mut(|part| self.parts.push(*part));
            }
        }
        Unfinished { term, place, operation, first_part, next_part: first_part }
    }

    fn place_of_next_part(&mut self, whole: &Unfinished) -> Place {
        let term = &self.blueprint.terms[whole.term as usize];
        match (&term.shape, &self.parts[whole.first_part..whole.next_part]) {
            (Shape::Perlin(_), _) => HERE,
            (Shape::Imap(_), &[x, y]) => [Axis::X, Axis::Y]
                .map(|axis| self.push(Source::Moved(axis, [x, y]), Type::Int, term.site)),
            _ => whole.place,
        }
    }

    /// The node of a term whose parts all have theirs.
    fn finish(&mut self, whole: &mut Unfinished) -> Id {
        let Unfinished { term, place, first_part, .. } = *whole;
        let term = &self.blueprint.terms[term as usize];
        let source = match &term.shape {
            Shape::Constant(word) => Source::Constant(*word),
            Shape::Seed => return self.push_seeded(Source::Constant(0), Recipe::Seed, term),
            Shape::X => return place[0],
            Shape::Y => return place[1],
            Shape::Hash => {
                let next = self.nodes.len() as Id;
                match *self.hashes.entry(place).or_insert(next) {
                    known if known != next => return known,
                    _ => Source::Hash(place),
                }
            }
            Shape::Perlin(_) => {
                let arguments = std::array::from_fn(|index| self.parts[first_part + index]);
                let noise = Source::Perlin(Perlin::default(), place);
                return self.push_seeded(noise, Recipe::Perlin(arguments, place), term);
            }
            Shape::Imap(_) => return self.parts[first_part + 2],
            Shape::Operation(_) => {
                let operation = whole.operation.take().expect("`begin` has copied it");
                return self.operation(operation, first_part, term);
            }
        };
        self.push(source, term.value_type, term.site)
    }

    fn push(&mut self, source: Source, value_type: Type, site: Site) -> Id {
        self.nodes.push(Node { source, value_type, site, uses: 0, bounds: None, recipe: None });
        self.nodes.len() as Id - 1
    }

    /// Adds a node that each seed makes anew. `stand_in` is a source of the same kind.
    fn push_seeded(&mut self, stand_in: Source, recipe: Recipe, term: &Term) -> Id {
        let id = self.push(stand_in, term.value_type, term.site);
        self.nodes[id as usize].recipe = Some(self.recipes.len() as u32);
        self.recipes.push((id, recipe));
        id
    }

    fn operation(&mut self, mut operation: Operation, first_part: usize, term: &Term) -> Id {
        let mut is_fixed = true;
        let mut part = first_part;
        operation.each_operand_mut(|operand| {
            *operand = self.parts[part];
            part += 1;
            let node = &mut self.nodes[*operand as usize];
            node.uses = node.uses.saturating_add(1);
            is_fixed &= node.is_fixed();
        });
        if is_fixed {
            return self.push_constant(operation, term);
        }
        if let Operation::Logic { deciding: true, operands } = &mut operation {
            while operands.len() > LONGEST_CHAIN {
                let group = |operands: &[Id]| {
                    let any = Operation::Logic { deciding: true, operands: operands.to_vec() };
                    self.push_varying(any, term)
                };
                *operands = operands.chunks(LONGEST_CHAIN).map(group).collect();
            }
        }
        self.push_varying(operation, term)
    }

    /// Adds an operation on constants.
    fn push_constant(&mut self, operation: Operation, term: &Term) -> Id {
        if self.has_seeded_operand(&operation) {
            return self.push_seeded(Source::Constant(0), Recipe::Constant(operation), term);
        }
        let id = self.push(Source::Operation(operation), term.value_type, term.site);
        self.nodes[id as usize].source = self.scratch.fold(&Nodes::unseeded(&self.nodes), id);
        id
    }

    /// Adds an operation whose value differs from tile to tile.
    fn push_varying(&mut self, operation: Operation, term: &Term) -> Id {
        let bounds = bounds_of(&operation, &Nodes::unseeded(&self.nodes));
        let id = if bounds.is_some() && self.has_seeded_operand(&operation) {
            self.push_seeded(Source::Operation(operation.clone()), Recipe::Bounded(operation), term)
        } else {
            self.push(Source::Operation(operation), term.value_type, term.site)
        };
        self.nodes[id as usize].bounds = bounds;
        id
    }

    fn has_seeded_operand(&self, operation: &Operation) -> bool {
        let mut has_one = false;
        operation.each_operand(|id| has_one |= self.nodes[id as usize].recipe.is_some());
        has_one
    }
}
