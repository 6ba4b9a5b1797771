"""The names and the form of release archives."""
import hashlib
import shutil
import tempfile
from pathlib import Path

# What is released. `.github/workflows/release.yml` has a runner for each.
TARGETS = [
    "x86_64-unknown-linux-gnu",
    "aarch64-unknown-linux-gnu",
    "x86_64-apple-darwin",
    "aarch64-apple-darwin",
    "x86_64-pc-windows-msvc",
]
SYSTEMS = {"linux": "linux", "darwin": "macos", "windows": "windows"}


def system_of(target):
    return SYSTEMS[target.split("-")[2]]


def pack(folder, product, version, target, files):
    """Writes an archive and its checksum into `folder`. It holds one folder, with `files` by name."""
    name = f"{product}-{version}-{system_of(target)}-{target.split('-')[0]}"
    with tempfile.TemporaryDirectory() as staging:
        Path(staging, name).mkdir()
        for file_name, source in files.items():
            if Path(source).is_dir():
                shutil.copytree(source, Path(staging, name, file_name))
                continue
            copy = Path(shutil.copyfile(source, Path(staging, name, file_name)))
            copy.chmod(0o755 if copy.stem == "cratefort" else 0o644)
        form = "zip" if system_of(target) == "windows" else "gztar"
        return with_checksum(Path(shutil.make_archive(str(folder / name), form, staging, name)))


def pack_site(folder, version, site):
    """The page is at the top of this archive, where itch.io wants it."""
    return with_checksum(Path(shutil.make_archive(str(folder / f"cratefort-site-{version}"), "zip", site)))


def with_checksum(path):
    checksum = f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}\n"
    Path(f"{path}.sha256").write_bytes(checksum.encode())
    return path
