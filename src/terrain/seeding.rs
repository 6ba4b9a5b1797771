//! What one seed adds to a compiled world: its noise, and the constants that come from `seed`.

use std::sync::{Arc, OnceLock};

use super::{
    Seed,
    cell::Word,
    evaluate::Scratch,
    graph::{Graph, Node, Nodes, Place, Recipe, Source, bounds_of},
    noise::Perlin,
    operation::Id,
    operator::{CellError, Site},
};

/// A graph on one seed.
#[derive(Debug)]
pub(super) struct SeededGraph {
    pub graph: Arc<Graph>,
    seed: Seed,
    /// These are made when a cell first needs one. No cell of the classic cave's tunnel does.
    seeded: OnceLock<Vec<Node>>,
}

impl SeededGraph {
    pub fn new(graph: Arc<Graph>, seed: Seed) -> Self {
        Self { graph, seed, seeded: OnceLock::new() }
    }

    /// Lends `work` the nodes as this seed has them.
    pub fn with_nodes<T>(&self, work: impl FnOnce(&Nodes) -> T) -> T {
        work(&Nodes { shared: &self.graph.nodes, seed: self.seed, seeded: &|| self.seeded() })
    }

    /// The most work that one cell can take.
    pub fn steps(&self) -> u64 {
        self.graph.steps + self.seeded().iter().map(Node::octave_count).sum::<usize>() as u64
    }

    fn seeded(&self) -> &[Node] {
        self.seeded.get_or_init(|| follow_recipes(&self.graph, self.seed))
    }
}

fn follow_recipes(graph: &Graph, seed: Seed) -> Vec<Node> {
    let mut scratch = Scratch::default();
    let mut seeded: Vec<Node> = Vec::with_capacity(graph.recipes.len());
    for &(id, ref recipe) in &graph.recipes {
        let shared = &graph.nodes[id as usize];
        let nodes = Nodes { shared: &graph.nodes, seed, seeded: &|| &seeded };
        let (source, bounds) = match recipe {
            Recipe::Seed => (Source::Constant(seed.0.cast_unsigned()), None),
            Recipe::Perlin(arguments, place) => {
                let noise = perlin(&nodes, *arguments, *place, shared.site);
                (noise.unwrap_or_else(Source::Failed), None)
            }
            Recipe::Constant(operation) => (Source::Operation(operation.clone()), None),
            Recipe::Bounded(test) => (Source::Operation(test.clone()), bounds_of(test, &nodes)),
        };
        seeded.push(Node { source, bounds, ..*shared });
        if let Recipe::Constant(_) = recipe {
            let nodes = Nodes { shared: &graph.nodes, seed, seeded: &|| &seeded };
            let constant = scratch.fold(&nodes, id);
            seeded.last_mut().expect("it has just been pushed").source = constant;
        }
    }
    seeded
}

fn perlin(
    nodes: &Nodes,
    arguments: [Id; 4],
    place: Place,
    site: Site,
) -> Result<Source, CellError> {
    let [seed, octaves, scale, persistence] = arguments.map(|argument| constant(&nodes[argument]));
    let octaves = octaves?.cast_signed();
    if octaves == 0 {
        return Ok(Source::Constant(0.0_f64.to_bits()));
    }
    // A single octave never looks at the persistence.
    let persistence = if octaves == 1 { 0.0 } else { f64::from_bits(persistence?) };
    let noise = Perlin::new(seed?.cast_signed(), octaves, f64::from_bits(scale?), persistence);
    Ok(Source::Perlin(noise.map_err(|reason| CellError { reason, site })?, place))
}

fn constant(node: &Node) -> Result<Word, CellError> {
    match node.source {
        Source::Constant(word) => Ok(word),
        Source::Failed(error) => Err(error),
        _ => unreachable!("no argument of `perlin` depends on the position"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        source::{self, Diagnostics},
        terrain::{Blueprint, Library, Palette, Region, Tile, Value, built_in_worlds},
    };

    /// Each kind of recipe, with seeds on which it has no value or another kind of value.
    const SEEDED: [&str; 3] = [
        "perlin seed (seed % 4 - 1) 0.3 (if seed > 2 then 0.5 else 0.7) > 0.0",
        "x >= seed - 2 && y < 6 / (seed % 3) || x == 0",
        "let on = seed % 2 == 0 in if on then hash % (seed + 1) else x / (seed - 1) + imap seed 0 hash",
    ];

    fn load(text: &str) -> Arc<Blueprint> {
        let (source, library) = (source::Source::new("", text), Library::default());
        let problems = &mut Diagnostics::default();
        Blueprint::load(&source, &library, &Palette::built_in(), &mut Vec::new(), problems).unwrap()
    }

    fn values(world: &Arc<Blueprint>, seed: i64) -> Vec<Option<Value>> {
        let region = Region::new(Tile::new(-4, 3), 9 + seed as u32, 8);
        world.generator(Seed(seed)).unwrap().patch(region).values().collect()
    }

    #[test]
    fn a_seed_gives_the_cells_of_a_world_that_has_its_number_written_in() {
        let texts = Vec::from_iter(built_in_worlds().map(|(_, text)| text).chain(SEEDED));
        let shared = Vec::from_iter(texts.iter().map(|text| load(text)));
        // The worlds take turns, so each gets the working memory that another has left.
        for seed in 0..6 {
            for (text, world) in texts.iter().zip(&shared) {
                let written = text.replace("seed", &format!("({seed})"));
                let alone = std::thread::spawn(move || values(&load(&written), seed));
                assert!(values(world, seed) == alone.join().unwrap(), "seed {seed} of {text}");
            }
        }
    }

    #[test]
    fn the_tunnel_of_the_classic_cave_needs_nothing_of_a_seed() {
        let world = load("\"cave\"");
        let graph = super::super::compile::compile(&world, world.root).unwrap();
        let seeded = SeededGraph::new(graph.into(), Seed(5));
        let has_followed_recipes = |y| {
            let (row, graph) = (Region::new(Tile::new(0, y), 32, 1), &seeded.graph);
            seeded.with_nodes(|nodes| {
                Scratch::default().evaluate(nodes, &graph.landings, graph.root, row, &mut [0; 32])
            });
            seeded.seeded.get().is_some()
        };
        assert_eq!([0, 3].map(has_followed_recipes), [false, true]);
    }
}
