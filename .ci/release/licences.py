"""The notices that go with a binary: those of its crates, as cargo-about finds them, and of its fonts."""
import json
import subprocess
import tempfile
from pathlib import Path

# Its fonts are in every binary, if only as the glyphs for GIFs, and their licences lie beside them.
FONT_CRATE = "epaint_default_fonts"
FONTS = {
    "Hack-Regular.ttf": "Hack-Regular.txt",
    "NotoEmoji-Regular.ttf": "OFL.txt",
    "Ubuntu-Light.ttf": "UFL.txt",
    "emoji-icon-font.ttf": "emoji-icon-font-mit-license.txt",
}


def notices(target, feature_options):
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.json")
        options = ["--config", Path(__file__).with_name("about.toml"), "--target", target, *feature_options]
        # `--fail` refuses a crate whose licence is unknown.
        command = ["cargo", "about", "generate", "--frozen", "--fail", "--format=json", "-o", report]
        subprocess.run([*command, *options], check=True)
        found = json.loads(report.read_text(encoding="utf-8"))

    sections = font_sections(font_folder(target))
    for licence in found["licenses"]:
        crates = [f"{user['crate']['name']} {user['crate']['version']}" for user in licence["used_by"]]
        sections.append(section(f"{licence['name']}, for {', '.join(crates)}", licence["text"]))
    introduction = (
        "Cratefort is built with the Rust standard library (MIT or Apache 2.0) and with the works below.\n"
        "The source of each crate is at https://crates.io/crates/NAME/VERSION.\n"
    )
    return "\n".join([introduction, *sections])


def font_folder(target):
    """Without the window only the build script uses the crate, so cargo-about leaves it out."""
    options = ["--frozen", "--format-version=1", "--filter-platform", target]
    packages = json.loads(subprocess.check_output(["cargo", "metadata", *options]))["packages"]
    (manifest,) = [package["manifest_path"] for package in packages if package["name"] == FONT_CRATE]
    return Path(manifest).with_name("fonts")


def font_sections(folder):
    """A font that is not in FONTS is an error, so that none goes out without its licence."""
    fonts = sorted(font.name for font in folder.glob("*.?tf"))
    if not fonts:
        raise SystemExit(f"{FONT_CRATE} no longer has its fonts in {folder}")
    return [section(f"The font {font}", (folder / FONTS[font]).read_text(encoding="utf-8")) for font in fonts]


def section(title, text):
    return f"{'=' * 80}\n{title}\n{'=' * 80}\n\n{text.strip()}\n"
