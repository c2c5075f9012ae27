"""Many copies of one source, as the table of a scatter."""

import numpy as np

from keyframes import Y_UP, decompose, transform_keys
from writers import ply


def keys(copies, settings, assets, note):
    """The scatter follows the instancer. So if the copies only move with that, one table serves the whole shot."""
    clock = settings.clock
    samples = [sample for sample in copies.samples if sample[0] % 1 == 0]
    parents = [(frame, parent) for frame, parent, _, _ in copies.samples if parent is not None]
    follows = all(np.linalg.cond(parent[:3, :3]) < 1e4 for _, parent in parents)
    # A copy keeps its row, so that the denoiser can follow it.
    rows = np.unique(np.concatenate([np.unique(ids()) for ids in {ids for _, _, ids, _ in samples}]))

    def matrices_at(i):
        _, parent, ids, matrices = samples[min(max(i, 0), len(samples) - 1)]
        table = np.zeros((len(rows), 4, 4))
        if parent is not None:
            table[np.searchsorted(rows, ids())] = (np.linalg.inv(parent) if follows else np.eye(4)) @ matrices()
        return table

    def noise_of(i):
        _, parent, _, matrices = samples[i]
        return (
            0
            if parent is None
            else 4e-6
            * np.abs(matrices()[:, :3]).max(initial=0)
            * (np.linalg.norm(np.linalg.inv(parent[:3, :3]), 2) if follows else 1)
        )

    files, written = [], None
    for i, (frame, parent, ids, matrices) in enumerate(samples):
        if (
            i
            and not settings.shutter
            and matrices is samples[i - 1][3]
            and ids is samples[i - 1][2]
            and np.array_equal(parent, samples[i - 1][1])
        ):
            continue
        now = matrices_at(i)
        velocities = np.zeros((len(rows), 3))
        if settings.shutter:
            ends = [
                np.where(other[:, 3:, 3:] * now[:, 3:, 3:] > 0, other, np.nan)[:, :3, 3]
                for other in (
                    matrices_at(i - 1) if i else now * 0,
                    matrices_at(i + 1) if i + 1 < len(samples) else now * 0,
                )
            ]
            steps = np.array([now[:, :3, 3] - ends[0], ends[1] - now[:, :3, 3]])
            velocities = np.nansum(steps, 0) / np.maximum(np.isfinite(steps).sum(0), 1)
            velocities[np.abs(velocities) <= noise_of(i)] = 0
        state = np.hstack([now.reshape(-1, 16), velocities])
        if written is None or np.abs(state - written).max() > noise_of(i):
            written = state
            files.append((frame, assets.add(copies.name, "ply", table_of(now, velocities * clock.fps, note))))
    return {**clock.sequence(files), **(transform_keys(parents, clock) if follows else {})}


def table_of(matrices, velocities, note):
    positions, angles, shears, scales = decompose(matrices)
    if np.abs(shears).max() > 1e-3:
        note("the shear of its instances is left out")
    columns = dict(zip(("x", "y", "z", "rx", "ry", "rz"), np.hstack([positions, angles]).T))
    columns["scale"] = np.abs(scales).max(1)
    relative = np.divide(scales, columns["scale"][:, None], np.ones_like(scales), where=columns["scale"][:, None] > 0)
    if np.abs(relative - 1).max() > 1e-5:
        columns.update(zip(("scale_x", "scale_y", "scale_z"), relative.T))
    if velocities.any():
        columns.update(zip(("velocity_x", "velocity_y", "velocity_z"), (velocities @ Y_UP.T).T))
    return ply(columns)
