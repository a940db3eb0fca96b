"""python -m training cells, or numbers: train that network, and write its weights.

It needs PyTorch, the extra `photo`, and the Debian packages that `--fonts` lists.
"""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import cv2
import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional
from torch.nn.utils.fusion import fuse_conv_bn_eval

from drsolve.vision import network
from drsolve.vision.tiles import TILE
from training import cells, fonts, numbers

_BATCH, _HIDDEN, _KEPT_BACK = 128, 96, 8192


def _class_loss(scores: Tensor, labels: Tensor) -> Tensor:
    return functional.cross_entropy(scores, labels, ignore_index=cells.UNLABELLED)


def _cell_loss(scores: Tensor, labels: Tensor) -> Tensor:
    flags = labels[:, cells.IS_HANDWRITTEN :].float()
    is_known = (flags != cells.UNLABELLED).float()
    flag_loss = functional.binary_cross_entropy_with_logits(scores[:, 10:], flags, is_known)
    return _class_loss(scores[:, :10], labels[:, cells.DIGIT]) + 2 * flag_loss


def _number_loss(scores: Tensor, labels: Tensor) -> Tensor:
    tens = _class_loss(scores[:, :10], labels[:, numbers.TENS])
    return tens + _class_loss(scores[:, 10:], labels[:, numbers.UNITS])


class Recipe(NamedTuple):
    draw: Callable  # from a random generator to some tiles and their labels
    outputs: int
    loss: Callable[[Tensor, Tensor], Tensor]
    examples: int
    epochs: int


_RECIPES = {
    "cells": Recipe(cells.examples, 13, _cell_loss, examples=480_000, epochs=5),
    "numbers": Recipe(numbers.examples, 21, _number_loss, examples=200_000, epochs=4),
}


def _drawn(examples: Callable, count: int) -> tuple[Tensor, Tensor]:
    rng = np.random.default_rng(0)
    tiles, labels = list[np.ndarray](), list[np.ndarray]()
    while len(tiles) < count:
        more_tiles, more_labels = examples(rng)
        tiles.extend(more_tiles.astype(np.float16))
        labels.extend(more_labels)
    return torch.from_numpy(np.array(tiles))[:, None], torch.from_numpy(np.array(labels))


def _untrained(outputs: int) -> nn.Sequential:
    layers: list[nn.Module] = []
    channels, side = 1, TILE
    for more, is_halved in network.CONVOLUTIONS:
        layers += [nn.Conv2d(channels, more, 3, padding=1, bias=False), nn.BatchNorm2d(more)]
        if is_halved:
            layers.append(nn.MaxPool2d(2))
            side //= 2
        layers.append(nn.ReLU())
        channels = more
    layers += [nn.Flatten(), nn.Linear(channels * side * side, _HIDDEN), nn.ReLU()]
    model = nn.Sequential(*layers, nn.Linear(_HIDDEN, outputs))
    return model.to(memory_format=torch.channels_last)


def _train(model: nn.Module, loss_of: Callable, tiles: Tensor, labels: Tensor, epochs: int) -> None:
    batches = (len(tiles) - _KEPT_BACK) // _BATCH
    optimizer = torch.optim.AdamW(model.parameters(), weight_decay=0.05)
    schedule = torch.optim.lr_scheduler.OneCycleLR(
        optimizer, 4e-3, epochs * batches, pct_start=0.15
    )
    for epoch in range(epochs):
        model.train()
        for batch in _KEPT_BACK + torch.randperm(batches * _BATCH).view(batches, _BATCH):
            with torch.autocast("cpu", torch.bfloat16):
                scores = model(tiles[batch].float())
            optimizer.zero_grad()
            loss_of(scores.float(), labels[batch]).backward()
            optimizer.step()
            schedule.step()
        model.eval()
        with torch.no_grad():
            loss = loss_of(model(tiles[:_KEPT_BACK].float()), labels[:_KEPT_BACK])
        print(f"epoch {epoch + 1}: a loss of {loss:.4f} on examples kept back", flush=True)


def _save(model: nn.Sequential, path: Path) -> None:
    """As `drsolve.vision.network` reads them: each matrix takes channels last."""
    arrays = []
    for at, layer in enumerate(model):
        if isinstance(layer, nn.Conv2d):
            fused = fuse_conv_bn_eval(layer, model[at + 1])
            arrays += [fused.weight.permute(2, 3, 1, 0).flatten(0, 2), fused.bias]
    hidden, last = model[-3], model[-1]
    by_channel = hidden.weight.view(_HIDDEN, network.CONVOLUTIONS[-1][0], -1)
    arrays += [by_channel.permute(2, 1, 0).flatten(0, 1), hidden.bias, last.weight.T, last.bias]
    np.savez_compressed(path, *(array.detach().half().numpy() for array in arrays))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("network", nargs="?", choices=_RECIPES, default="cells")
    parser.add_argument("--fonts", action="store_true", help="only list the fonts' packages")
    arguments = parser.parse_args()
    if arguments.fonts:
        print(*fonts.packages())
        return
    torch.manual_seed(0)
    torch.set_num_threads(1)
    cv2.setNumThreads(1)
    recipe = _RECIPES[arguments.network]
    model = _untrained(recipe.outputs)
    _train(model, recipe.loss, *_drawn(recipe.draw, recipe.examples), recipe.epochs)
    _save(model, Path(network.__file__).parent / "weights" / f"{arguments.network}.npz")


if __name__ == "__main__":
    main()
