"""Trains the denoiser on the examples that TrainingSet.java has written, and writes its weights."""

import argparse
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from torch.nn import functional as F

from model import Denoiser, brightness

SIDE, CROP, BATCH, VIEWS = 96, 64, 4, 9
HELD_OUT_EVERY = 23
# The weight of flicker beside the error, and the most pixels by which a picture is taken to move in a frame.
STEADINESS, MOST_MOTION = 0.5, 3
# Which of an example's views a step gathers: none, the other eye, one eye's frames, or all. The other eye is first.
GATHERED = [[]] * 6 + [[0]] * 2 + [[1, 3, 5, 7]] * 2 + [list(range(VIEWS))] * 8
LIGHT = [0, 1, 2, 3, 4, 5, 6, 7, 16, 17, 18, 23]
VARIANCES = [3, 7, 11, 23]


@dataclass
class Example:
    """Each is row x column x channel, and the last three have the view before those."""

    own: torch.Tensor
    target: torch.Tensor
    others: torch.Tensor
    inputs: torch.Tensor
    shown: torch.Tensor


def load(path):
    """Its light is scaled so that the target's surfaces are middle grey."""
    values = torch.from_numpy(np.fromfile(path, "<f4"))
    sizes = [4, 32] + [24, 32, 8] * VIEWS
    target, own, *views = (x.view(SIDE, SIDE, -1) for x in values.split([SIDE * SIDE * size for size in sizes]))
    shown = torch.stack(views[2::3])[..., 7:] > 0
    others, inputs = (torch.stack(views[i::3]).where(shown, 0) for i in range(2))
    target = target[..., :3] - own[..., 28:31]
    grey = target.mean(-1)
    scale = 0.18 / max(grey.median(), 0.15 * grey.quantile(0.9), 0.02 * grey.quantile(0.99), 1e-4)
    own = torch.cat([own[..., :24], own[..., 27:28], own[..., 31:]], -1)
    for samples in own, others:
        samples[..., VARIANCES] = samples[..., VARIANCES].sqrt()
        samples[..., LIGHT] = (samples[..., LIGHT] * scale).clamp(max=6e4)
    return Example(own, target * scale, others.half(), inputs.half(), shown)


def assemble(examples, views, rng=None, alike=1):
    """A batch. With a generator it is cropped, at one place for each run of `alike` examples."""
    parts = []
    for i, example in enumerate(examples):
        pictures = [example.own[None], example.target[None], example.others, example.inputs, example.shown]
        blurred = example.inputs[..., 31].max().float().view(1, 1, 1)
        if rng:
            if i % alike == 0:
                top, left = (rng.integers(-8, SIDE - CROP + 8, 2)).clip(0, SIDE - CROP)
            pictures = [x[:, top : top + CROP, left : left + CROP] for x in pictures]
        parts.append([pictures[0][0], pictures[1][0], *(x[views] for x in pictures[2:]), blurred])
    own, target, others, inputs, shown, blurred = (torch.stack(x).float() for x in zip(*parts))
    return own.permute(0, 3, 1, 2).contiguous(), target.permute(0, 3, 1, 2), others, inputs, shown, blurred


def augment(own, merged, target, rng, alike):
    """Mirrors and recolours a batch, and turns its normals. Gathering treats all of those alike, so it can come first."""
    order = rng.permutation(3)

    def recoloured(x, firsts):
        channels = np.arange(x.shape[1])
        for first in firsts:
            channels[first : first + 3] = first + order
        return x[:, channels]

    count = len(own) // alike
    turn = np.linalg.qr(rng.normal(size=(count, 3, 3)))[0] * rng.choice([-1, 1], (count, 3, 1))
    turn = torch.from_numpy(turn.repeat(alike, 0)).float()
    merged = recoloured(merged, [0, 4, 8, 12, 16, 24, 27])
    merged = torch.cat([merged[:, :20], torch.einsum("bij,bjyx->biyx", turn, merged[:, 20:23]), merged[:, 23:]], 1)
    flips, transposed = [axis for axis in (2, 3) if rng.random() < 0.5], rng.random() < 0.5
    pictures = recoloured(own, [0, 4, 8, 12, 16]), merged, recoloured(target, [0])
    return [(x.transpose(2, 3) if transposed else x).flip(flips).contiguous() for x in pictures]


def displayed_square(difference, picture):
    """Of each picture: about the mean square of a difference in display values. Only fireflies are held back."""
    level = (0.7 * picture + 0.3 * brightness(picture)).detach().clamp(min=0)
    residual = difference * ((level + 0.01) * (1 + 0.5 * level)).rsqrt()
    return F.huber_loss(residual, torch.zeros_like(residual), reduction="none", delta=0.7).mean((1, 2, 3))


def errors(picture, target):
    """The weights do not depend on the target's noise, so the least error lies at the mean (Lehtinen and others 2018)."""
    return displayed_square(picture - target, picture)


def flicker(pairs, motion):
    """The variance of the noise that is left, as far as it changes when the picture moves. Frames share most of their
    samples, so broad noise stands still. Each two pictures differ only in their noise."""
    noise, mean = pairs[::2] - pairs[1::2], (pairs[::2] + pairs[1::2]) / 2
    before, after = (..., slice(None, -motion[0]), slice(None, -motion[1])), (
        ...,
        slice(motion[0], None),
        slice(motion[1], None),
    )
    return displayed_square(noise[after] - noise[before], (mean[after] + mean[before]) / 2).repeat_interleave(2) / 4


class Muon(torch.optim.Optimizer):
    """Momentum whose matrix is orthogonalised by Newton-Schulz steps (Jordan and others 2024)."""

    def __init__(self, parameters, rate):
        super().__init__(parameters, {"lr": rate})

    @torch.no_grad()
    def step(self):
        rate = self.param_groups[0]["lr"]
        for weight in self.param_groups[0]["params"]:
            momentum = self.state[weight].setdefault("momentum", torch.zeros_like(weight)).lerp_(weight.grad, 0.05)
            x = weight.grad.lerp(momentum, 0.95).flatten(1)
            x = x / (x.norm() + 1e-12)
            for _ in range(5):
                gram = x @ x.T
                x = 3.4445 * x + (2.0315 * gram @ gram - 4.775 * gram) @ x
            weight.mul_(1 - 0.02 * rate).sub_(rate * x.view_as(weight))


@torch.no_grad()
def validate(model, examples, alike):
    """The geometric mean of the error, which includes the targets' own noise: alone, and with all views."""
    means = []
    for views in GATHERED[0], GATHERED[-1]:
        own, target, *others, blurred = assemble(examples, views)
        pictures = model.filter(own, model.merge(own, *others), blurred)
        means.append(errors(pictures, target).log().mean().exp())
    steady = f", flicker {(flicker(pictures, (2, 2)) + 1e-9).log().mean().exp():.3e}" if alike == 2 else ""
    return "held out: {:.3e} alone, {:.3e} gathered".format(*means) + steady


def train(model, folder, alike, steps, rate, weights):
    """The folder's examples come singly, or in pairs, which also teach the model not to flicker."""
    rng, paths = np.random.default_rng(alike), sorted(folder.iterdir())
    groups = [[load(path) for path in paths[i : i + alike]] for i in range(0, len(paths), alike)]
    held_out = sum(groups[::HELD_OUT_EVERY], [])
    del groups[::HELD_OUT_EVERY]
    matrices = [layer.weight for layer in model.convolutions]
    rest = [p for p in model.parameters() if not any(p is matrix for matrix in matrices)]
    optimizers = [Muon(matrices, rate), torch.optim.AdamW(rest, 0.3 * rate, betas=(0.9, 0.99), weight_decay=0)]
    schedules = [
        torch.optim.lr_scheduler.LambdaLR(each, lambda step: min((step + 1) / 100, 1 - 0.99 * step / steps))
        for each in optimizers
    ]
    fast_filter, fast_merge = torch.compile(model.filter, dynamic=False), torch.compile(model.merge, dynamic=False)
    start = time.monotonic()
    print(f"{folder.name}, {validate(model, held_out, alike)}", flush=True)
    for step in range(1, steps + 1):
        views = GATHERED[rng.integers(len(GATHERED))]
        chosen = sum((groups[i] for i in rng.integers(len(groups), size=BATCH // alike)), [])
        own, target, *others, blurred = assemble(chosen, views, rng, alike)
        merged = (fast_merge if len(views) > 1 else model.merge)(own, *others)
        own, merged, target = augment(own, merged, target, rng, alike)
        model.zero_grad()
        pictures = fast_filter(own, merged, blurred)
        loss = errors(pictures, target)
        if alike == 2 and len(views) > 1:
            loss = loss + STEADINESS * flicker(pictures, rng.integers(1, MOST_MOTION + 1, 2))
        # The root keeps the noisiest pictures from deciding everything.
        (loss + 1e-6).sqrt().mean().backward()
        if torch.nn.utils.clip_grad_norm_(model.parameters(), 0.1).isfinite():
            for optimizer in optimizers:
                optimizer.step()
        for schedule in schedules:
            schedule.step()
        if step % 500 == 0 or step == steps:
            print(f"step {step}, {time.monotonic() - start:.0f} s, {validate(model, held_out, alike)}", flush=True)
            weights.write_bytes(model.export())


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("weights", type=Path)
    args = parser.parse_args()
    torch.manual_seed(1)
    torch.set_flush_denormal(True)
    model = Denoiser()
    train(model, args.folder / "examples", 1, 13000, 0.01, args.weights)
    train(model, args.folder / "pairs", 2, 5000, 0.003, args.weights)


if __name__ == "__main__":
    main()
