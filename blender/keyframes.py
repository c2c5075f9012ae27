"""From Blender's axes and frames to domeray's, and from sampled values to the fewest keys."""

import numpy as np

# (x, y, z) becomes (x, z, -y).
Y_UP = np.array([[1.0, 0, 0], [0, 0, 1], [0, -1, 0]])
# Of a value's size. Blender's own floats are not much better.
TOLERANCE = 1e-6


class Clock:
    def __init__(self, fps):
        self.fps = fps

    def time(self, frame):
        return (frame - 1) / self.fps

    def keyed(self, samples):
        """Takes (frame, value) in order. Numbers that change get keys, also within mappings. Of text the first counts."""
        first = samples[0][1]
        if isinstance(first, dict):
            names = dict.fromkeys(name for _, values in samples for name in values)
            return {
                name: self.keyed([(frame, values[name]) for frame, values in samples if name in values])
                for name in names
            }
        if isinstance(first, (str, bool)) or (isinstance(first, list) and isinstance(first[0], str)):
            return first
        frames = np.array([frame for frame, _ in samples], float)
        values = np.nan_to_num(np.array([value for _, value in samples], float))
        tolerance = TOLERANCE * np.abs(values).max()
        values[np.abs(values) < 0.1 * tolerance] = 0
        if np.abs(values - values[0]).max() <= tolerance:
            return values[0]
        kept = corners(frames, values.reshape(len(frames), -1), tolerance)
        return {"keys": {self.time(frames[i]): values[i] for i in kept}, "interpolation": "linear"}

    def steps(self, samples):
        """The times at which a value changes, with the first."""
        return {
            self.time(frame): value for i, (frame, value) in enumerate(samples) if i == 0 or value != samples[i - 1][1]
        }

    def sequence(self, samples):
        """The keys of a model or a scatter that shows these files."""
        (_, first), *later = self.steps(samples).items()
        return {"file": first, **({"sequence": dict(later)} if later else {})}


def corners(frames, values, tolerance):
    """The samples between which straight lines pass all the others (Douglas and Peucker 1973)."""
    kept, spans = {0, len(frames) - 1}, [(0, len(frames) - 1)]
    while spans:
        first, last = spans.pop()
        part = (frames[first:last] - frames[first]) / (frames[last] - frames[first])
        errors = np.abs(values[first] + np.outer(part, values[last] - values[first]) - values[first:last]).max(1)
        if errors.max() > tolerance:
            worst = first + int(errors.argmax())
            kept.add(worst)
            spans += [(first, worst), (worst, last)]
    return sorted(kept)


def without(values, defaults):
    """Leaves out the keys that have their default."""

    def is_default(name, value):
        if name not in defaults or isinstance(value, dict):
            return False
        return value == defaults[name] if isinstance(value, str) else np.allclose(value, defaults[name], 0, 1e-7)

    return {name: value for name, value in values.items() if not is_default(name, value)}


def brief(values):
    """Three equal numbers become one."""
    return values[0] if not isinstance(values, dict) and np.ptp(values) <= TOLERANCE * np.abs(values).max() else values


def unit(vector, fallback):
    length = np.linalg.norm(vector)
    return vector / length if length > 0 else np.array(fallback, float)


def euler_angles(rotations):
    """In degrees about X, Y and Z, in that order, for each of some matrices."""
    r = rotations
    cosine = np.hypot(r[:, 0, 0], r[:, 1, 0])
    z = np.where(cosine > 1e-5, np.arctan2(r[:, 1, 0], r[:, 0, 0]), 0)
    sin_z, cos_z = np.sin(z), np.cos(z)
    # Found from z, so that the two agree however near they are to gimbal lock.
    x = np.arctan2(sin_z * r[:, 0, 2] - cos_z * r[:, 1, 2], cos_z * r[:, 1, 1] - sin_z * r[:, 0, 1])
    return np.degrees(np.stack([x, np.arctan2(-r[:, 2, 0], cosine), z], 1))


def continuous(angles):
    """Of the Euler angles that give each rotation, those nearest to the ones before."""
    result, last = [], np.zeros(3)
    for x, y, z in angles:
        forms = [last + (np.array(form) - last + 180) % 360 - 180 for form in ((x, y, z), (x + 180, 180 - y, z + 180))]
        last = min(forms, key=lambda form: np.abs(form - last).sum())
        result.append(last)
    return np.round(result, 5)


def decompose(matrices):
    """Takes Blender's 4 x 4 matrices. Returns domeray's positions, Euler angles, shears and scales."""
    matrices = np.nan_to_num(np.asarray(matrices, float), posinf=0, neginf=0)
    rotations, rest = np.linalg.qr(Y_UP @ matrices[:, :3, :3] @ Y_UP.T)
    signs = np.where(np.einsum("nii->ni", rest) < 0, -1.0, 1.0)
    signs[:, 0] *= np.sign(np.linalg.det(rotations * signs[:, None]))
    rotations, rest = rotations * signs[:, None], rest * signs[:, :, None]
    scales = np.einsum("nii->ni", rest)
    # Blender still draws what one scale of 0 has flattened.
    least = 1e-6 * np.abs(scales).max(1, keepdims=True)
    scales = np.where(np.abs(scales) < least, least, scales)
    shears = np.divide(rest[:, [0, 0, 1], [1, 2, 2]], scales[:, [1, 2, 2]], np.zeros_like(scales), where=least > 0)
    return matrices[:, :3, 3] @ Y_UP.T, euler_angles(rotations), np.where(np.abs(shears) < 1e-5, 0, shears), scales


def transform_keys(samples, clock):
    """Takes (frame, matrix)."""
    frames = [frame for frame, _ in samples]
    position, angles, shear, scale = decompose([matrix for _, matrix in samples])
    columns = {"position": position, "rotate": continuous(angles), "scale": scale, "shear": shear}
    keys = {name: clock.keyed(list(zip(frames, values))) for name, values in columns.items()}
    return without({**keys, "scale": brief(keys["scale"])}, {"position": 0, "rotate": 0, "scale": 1, "shear": 0})
