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


def assemble(examples, views, rng=None):
    """A batch. With a generator it is cropped, mirrored and recoloured, and its normals are turned."""
    parts = []
    for example in examples:
        pictures = [example.own[None], example.target[None], example.others, example.inputs, example.shown]
        blurred = example.inputs[..., 31].max().float().view(1, 1, 1)
        if rng:
            top, left = (rng.integers(-8, SIDE - CROP + 8, 2)).clip(0, SIDE - CROP)
            pictures = [x[:, top : top + CROP, left : left + CROP] for x in pictures]
        parts.append([pictures[0][0], pictures[1][0], *(x[views] for x in pictures[2:]), blurred])
    own, target, others, inputs, shown, blurred = (torch.stack(x).float() for x in zip(*parts))
    return own.permute(0, 3, 1, 2).contiguous(), target.permute(0, 3, 1, 2), others, inputs, shown, blurred


def augment(own, merged, target, rng):
    """Gathering treats all directions and colours alike, so this can come after it."""
    order = rng.permutation(3)

    def recoloured(x, firsts):
        channels = np.arange(x.shape[1])
        for first in firsts:
            channels[first : first + 3] = first + order
        return x[:, channels]

    turn = torch.from_numpy(
        np.linalg.qr(rng.normal(size=(len(own), 3, 3)))[0] * rng.choice([-1, 1], (len(own), 3, 1))
    ).float()
    merged = recoloured(merged, [0, 4, 8, 12, 16, 24, 27])
    merged = torch.cat([merged[:, :20], torch.einsum("bij,bjyx->biyx", turn, merged[:, 20:23]), merged[:, 23:]], 1)
    flips, transposed = [axis for axis in (2, 3) if rng.random() < 0.5], rng.random() < 0.5
    pictures = recoloured(own, [0, 4, 8, 12, 16]), merged, recoloured(target, [0])
    return [(x.transpose(2, 3) if transposed else x).flip(flips).contiguous() for x in pictures]


def errors(picture, target):
    """Of each picture: about its squared error in display values. The weights do not depend on the target's noise, so
    the least error lies at the mean (Lehtinen and others 2018). Only fireflies are held back."""
    level = (0.7 * picture + 0.3 * brightness(picture)).detach().clamp(min=0)
    residual = (picture - target) * ((level + 0.01) * (1 + 0.5 * level)).rsqrt()
    return F.huber_loss(residual, torch.zeros_like(residual), reduction="none", delta=0.7).mean((1, 2, 3))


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
def validate(model, examples):
    """The geometric mean of the error, which includes the targets' own noise: alone, and with all views."""
    means = []
    for views in GATHERED[0], GATHERED[-1]:
        own, target, *others, blurred = assemble(examples, views)
        means.append(errors(model.filter(own, model.merge(own, *others), blurred), target).log().mean().exp())
    return "held out: {:.3e} alone, {:.3e} gathered".format(*means)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("examples", type=Path)
    parser.add_argument("weights", type=Path)
    parser.add_argument("--steps", type=int, default=13000)
    args = parser.parse_args()
    torch.manual_seed(1)
    torch.set_flush_denormal(True)
    rng = np.random.default_rng(1)
    examples = [load(path) for path in sorted(args.examples.iterdir())]
    held_out = examples[::HELD_OUT_EVERY]
    del examples[::HELD_OUT_EVERY]

    model = Denoiser()
    matrices = [layer.weight for layer in model.convolutions]
    rest = [p for p in model.parameters() if not any(p is matrix for matrix in matrices)]
    optimizers = [Muon(matrices, 0.01), torch.optim.AdamW(rest, 3e-3, betas=(0.9, 0.99), weight_decay=0)]
    schedules = [
        torch.optim.lr_scheduler.LambdaLR(each, lambda step: min((step + 1) / 100, 1 - 0.99 * step / args.steps))
        for each in optimizers
    ]
    fast_filter, fast_merge = torch.compile(model.filter, dynamic=False), torch.compile(model.merge, dynamic=False)
    start = time.monotonic()
    for step in range(1, args.steps + 1):
        views = GATHERED[rng.integers(len(GATHERED))]
        own, target, *others, blurred = assemble(
            [examples[i] for i in rng.integers(len(examples), size=BATCH)], views, rng
        )
        own, merged, target = augment(own, (fast_merge if len(views) > 1 else model.merge)(own, *others), target, rng)
        model.zero_grad()
        # The root keeps the noisiest pictures from deciding everything.
        (errors(fast_filter(own, merged, blurred), target) + 1e-6).sqrt().mean().backward()
        if torch.nn.utils.clip_grad_norm_(model.parameters(), 0.1).isfinite():
            for optimizer in optimizers:
                optimizer.step()
        for schedule in schedules:
            schedule.step()
        if step % 500 == 0 or step == args.steps:
            print(f"step {step}, {time.monotonic() - start:.0f} s, {validate(model, held_out)}", flush=True)
            args.weights.write_bytes(model.export())


if __name__ == "__main__":
    main()
