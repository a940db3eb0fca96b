"""The package's description is the README, whose relative links would lead nowhere in an index.

They point into the GitHub repository that the checkout came from, or else become plain text.
"""

import platform
import re
import subprocess
from pathlib import Path

_RELATIVE = re.compile(r"(!?)\[([^\]]*)\]\((?!https?:)([^)]*)\)")


def description(readme: str, origin: str) -> str:
    repository = re.search(r"github\.com[:/]([\w.-]+/[\w.-]+?)(\.git)?/?$", origin)

    def relinked(link: re.Match[str]) -> str:
        picture, text, path = link.groups()
        if not repository:
            return "" if picture else f"{text} (`{path}`)"
        view = "raw" if picture else "blob"
        return f"{picture}[{text}](https://github.com/{repository[1]}/{view}/HEAD/{path})"

    return _RELATIVE.sub(relinked, readme)


def wheel_options(package: Path) -> dict[str, str]:
    """A wheel that carries machine code is for one platform. The code needs nothing but libc."""
    if not (package / "kernels/toolchain/shipped").is_dir():
        return {}
    return {"plat_name": f"manylinux2014_{platform.machine()}"}


if __name__ == "__main__":
    from setuptools import setup

    setup(
        long_description=description(
            Path("README.md").read_text(encoding="utf-8"),
            subprocess.getoutput("git config remote.origin.url"),
        ),
        long_description_content_type="text/markdown",
        options={"bdist_wheel": wheel_options(Path("drsolve"))},
    )
