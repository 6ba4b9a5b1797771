//! A blueprint and a seed to a graph of nodes.
//!
//! Each `imap` gets its own copy of the terms under it, with its coordinates put in. So every
//! node has one value at a tile, and can be worked out once however often it is used.

use std::collections::HashMap;

use super::{
    Blueprint, Seed, Type,
    blueprint::{Id, Operation, Shape},
    cell::Word,
    evaluate::Scratch,
    noise::Perlin,
    operator::{Fault, Site},
    with_stack,
};
use crate::source::{Diagnostic, grouped};

/// The limit on the work for one cell, in operands.
const MOST_WORK: usize = 2_000_000;
/// The limit on a line of values that each need the one before.
const DEEPEST: usize = 50_000;

/// One of a cell's two coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Axis {
    X,
    Y,
}

/// The nodes that give x and y.
pub(super) type Place = [Id; 2];
/// The tile that was asked for. These are the first two nodes of every graph.
pub(super) const HERE: Place = [0, 1];

/// Where a node's value comes from.
#[derive(Debug)]
pub(super) enum Source {
    Constant(Word),
    /// A constant that can't be worked out. It only matters where it is needed.
    Failed(Fault),
    Axis(Axis),
    /// One coordinate of an `imap`'s place, wrapped to 32 bits. Either needs both to have a value.
    Moved(Axis, Place),
    Hash(Seed, Place),
    Perlin(Perlin, Place),
    Operation(Operation),
}

/// One value of the graph, to be worked out for a block of cells.
#[derive(Debug)]
pub(super) struct Node {
    pub source: Source,
    pub value_type: Type,
    pub site: Site,
    /// How many operands refer to it, up to 255.
    pub uses: u8,
}

impl Node {
    fn is_fixed(&self) -> bool {
        matches!(self.source, Source::Constant(_) | Source::Failed(_))
    }
}

/// The nodes, and the one that gives the value of `term`.
pub(super) fn compile(
    blueprint: &Blueprint,
    term: Id,
    seed: Seed,
) -> Result<(Vec<Node>, Id), Diagnostic> {
    let site = blueprint.terms[term as usize].site;
    let axis = |axis| Node { source: Source::Axis(axis), value_type: Type::Int, site, uses: 0 };
    let mut compiler = Compiler {
        blueprint,
        seed,
        nodes: vec![axis(Axis::X), axis(Axis::Y)],
        compiled: HashMap::new(),
        hashes: HashMap::new(),
        scratch: Scratch::default(),
        work: 0,
    };
    let root = compiler.node(term, HERE, 0)?;
    Ok((compiler.nodes, root))
}

struct Compiler<'a> {
    blueprint: &'a Blueprint,
    seed: Seed,
    nodes: Vec<Node>,
    compiled: HashMap<(Id, Place), Id>,
    /// Every `hash` in one place is the same node.
    hashes: HashMap<Place, Id>,
    scratch: Scratch,
    work: usize,
}

impl Compiler<'_> {
    fn node(&mut self, term: Id, place: Place, depth: usize) -> Result<Id, Diagnostic> {
        let site = self.blueprint.terms[term as usize].site;
        self.work += 1;
        if self.work > MOST_WORK {
            let message =
                format!("one cell takes more than the limit of {} steps", grouped(MOST_WORK));
            let help =
                "each `imap` works its last argument out anew, so those inside each other multiply";
            return Err(self.blueprint.error_at(site, message).help(help));
        }
        if depth > DEEPEST {
            let message = format!(
                "bindings build on each other deeper than the limit of {}",
                grouped(DEEPEST)
            );
            return Err(self.blueprint.error_at(site, message));
        }
        if let Some(&node) = self.compiled.get(&(term, place)) {
            return Ok(node);
        }
        let node = with_stack(|| self.new_node(term, place, depth + 1))?;
        self.compiled.insert((term, place), node);
        Ok(node)
    }

    fn new_node(&mut self, id: Id, place: Place, depth: usize) -> Result<Id, Diagnostic> {
        let term = &self.blueprint.terms[id as usize];
        let value_type = term.value_type;
        let site = term.site;
        let source = match &term.shape {
            Shape::Constant(word) => Source::Constant(*word),
            Shape::Seed => Source::Constant(self.seed.0.cast_unsigned()),
            Shape::X => return Ok(place[0]),
            Shape::Y => return Ok(place[1]),
            Shape::Hash => {
                let next = self.nodes.len() as Id;
                match *self.hashes.entry(place).or_insert(next) {
                    known if known != next => return Ok(known),
                    _ => Source::Hash(self.seed, place),
                }
            }
            Shape::Perlin(arguments) => self.perlin(*arguments, site, place, depth)?,
            Shape::Imap([x, y, world]) => {
                let target = [self.node(*x, place, depth)?, self.node(*y, place, depth)?];
                let moved = [Axis::X, Axis::Y]
                    .map(|axis| self.push(Source::Moved(axis, target), Type::Int, site));
                return self.node(*world, moved, depth);
            }
            Shape::Operation(operation) => {
                return self.operation(operation.clone(), value_type, site, place, depth);
            }
        };
        Ok(self.push(source, value_type, site))
    }

    fn push(&mut self, source: Source, value_type: Type, site: Site) -> Id {
        self.nodes.push(Node { source, value_type, site, uses: 0 });
        self.nodes.len() as Id - 1
    }

    fn operation(
        &mut self,
        mut operation: Operation,
        value_type: Type,
        site: Site,
        place: Place,
        depth: usize,
    ) -> Result<Id, Diagnostic> {
        let mut is_fixed = true;
        for operand in operation.operands_mut() {
            *operand = self.node(*operand, place, depth)?;
            let node = &mut self.nodes[*operand as usize];
            node.uses = node.uses.saturating_add(1);
            is_fixed &= node.is_fixed();
        }
        let id = self.push(Source::Operation(operation), value_type, site);
        if is_fixed {
            // The evaluator does the folding, so that each operator is written once.
            let value = self.scratch.evaluate_once(&self.nodes, id);
            self.nodes[id as usize].source = value.map_or_else(Source::Failed, Source::Constant);
        }
        Ok(id)
    }

    fn perlin(
        &mut self,
        arguments: [Id; 4],
        site: Site,
        place: Place,
        depth: usize,
    ) -> Result<Source, Diagnostic> {
        let mut values = [Ok(0); 4];
        for (value, argument) in values.iter_mut().zip(arguments) {
            let node = self.node(argument, HERE, depth)?;
            *value = self.scratch.evaluate_once(&self.nodes, node);
        }
        let [seed, octaves, scale, persistence] = values;
        let build = || {
            let octaves = octaves?.cast_signed();
            if octaves == 0 {
                return Ok(Source::Constant(0.0_f64.to_bits()));
            }
            // A single octave never looks at the persistence.
            let persistence = if octaves == 1 { 0.0 } else { f64::from_bits(persistence?) };
            let noise =
                Perlin::new(seed?.cast_signed(), octaves, f64::from_bits(scale?), persistence);
            Ok(Source::Perlin(noise.map_err(|failure| Fault { failure, site })?, place))
        };
        let source = build().unwrap_or_else(Source::Failed);
        if let Source::Perlin(noise, _) = &source {
            self.work += noise.octave_count();
        }
        Ok(source)
    }
}
