"""The denoiser's networks, and the steps around them. Each function names the kernel's step that it mirrors.

Pictures are batch x channel x row x column. The channels of samples are those of kernels/denoise/view.cl, but with
standard deviations in place of variances.
"""

import torch
from torch import nn
from torch.nn import functional as F

LEVELS = 5
# Through the stem, the encoder and the decoder, as in DenoiseWeights.java.
CHANNELS = [24, 24, 24, 48, 48, 48, 48, 48, 48, 24, 24]
TINY = 1e-12
# A head's outputs, after the logits of its nine taps.
BLEND, GAIN, CONFIDENCE, HEAD = 9, 10, 11, 12


def brightness(rgb):
    return rgb.mean(1, keepdim=True)


def upsample(x, factor):
    return F.interpolate(x, scale_factor=factor, mode="bilinear")


def taps(x):
    """The nine neighbours of each pixel, with the edge repeated."""
    rows, columns = x.shape[2:]
    x = F.pad(x, (1, 1, 1, 1), mode="replicate")
    return [x[:, :, i // 3 : i // 3 + rows, i % 3 : i % 3 + columns] for i in range(9)]


def local_levels(x):
    """POOL and BLUR."""
    tent = [1, 2, 1, 2, 4, 2, 1, 2, 1]
    return upsample(sum(w / 16 * tap for w, tap in zip(tent, taps(F.avg_pool2d(x, 8)))), 8)


def depth_edge(inverse_distance):
    centre, around = 4 * inverse_distance, sum(taps(inverse_distance)[1::2])
    return (centre - around) / ((centre - around).abs() + 0.005 * (centre + around) + TINY)


def filter_level(signal, coarse, head):
    """BLEND and FILTER."""
    if coarse is not None:
        signal = torch.lerp(signal, upsample(coarse, 2), head[:, BLEND, None].sigmoid())
    weights = head[:, :9].softmax(1)
    return sum(weights[:, i, None] * tap for i, tap in enumerate(taps(signal)))


def filter_pyramid(signal, heads):
    pyramid, filtered = [signal], None
    for _ in heads[1:]:
        pyramid.append(F.avg_pool2d(pyramid[-1], 2))
    for level, head in zip(pyramid[::-1], heads[::-1]):
        filtered = filter_level(level, filtered, head)
    return filtered


class Denoiser(nn.Module):
    def __init__(self):
        super().__init__()
        self.gather = nn.ModuleList([nn.Linear(32, 16), nn.Linear(16, 16), nn.Linear(16, 3)])
        self.convolutions = nn.ModuleList(nn.Conv2d(a, b, 3, padding=1) for a, b in zip(CHANNELS, CHANNELS[1:]))
        self.heads = nn.ModuleList(nn.Conv2d(channels, 3 * HEAD, 1) for channels in CHANNELS[::-1][:LEVELS])
        with torch.no_grad():
            for layer in [*self.gather[:2], *self.convolutions]:
                nn.init.kaiming_normal_(layer.weight, a=0.5)
            for head in self.heads:
                head.weight *= 0.1
                head.bias.zero_()
            # The second filter starts by changing little.
            self.heads[0].bias[2 * HEAD + 4] = 4
            self.heads[0].bias[2 * HEAD + BLEND] = -4

    def merge(self, own, others, inputs, shown):
        """MERGE and NORMALIZE. The last three are batch x view x row x column x channel."""
        x = 2 * inputs - 1
        x = self.gather[2](self.gather[1](self.gather[0](x).relu()).relu())
        weights = (1.5 * x.sigmoid() * shown).permute(4, 0, 1, 2, 3)[:, :, :, None]
        others = others.permute(0, 1, 4, 2, 3)
        totals = 1 + weights.sum(2)

        def mean(kind, first, last):
            return (own[:, first:last] + (weights[kind] * others[:, :, first:last]).sum(1)) / totals[kind]

        def deviation(kind, channel):
            squares = (weights[kind].detach() * others[:, :, channel, None]).square().sum(1)
            return torch.sqrt(own[:, channel, None].square() + squares) / totals[kind].detach()

        light = [mean(0, 0, 3).relu(), deviation(0, 3), mean(1, 4, 7).relu(), deviation(1, 7)]
        albedo = [mean(2, 8, 11), deviation(2, 11), mean(2, 12, 15), 1 / totals[0]]
        return torch.cat([*light, *albedo, mean(2, 16, 23), deviation(2, 23), mean(0, 8, 11), mean(1, 12, 15)], 1)

    def describe(self, own, merged, blurred):
        """DESCRIBE. It returns the local levels too."""
        diffuse, diffuse_noise, specular, specular_noise, *rest = merged.split(
            [3, 1, 3, 1, 3, 1, 3, 1, 3, 1, 3, 1, 3, 3], 1
        )
        diffuse_albedo, albedo_noise, specular_albedo, share, emission, _, normal, emission_noise, *divisors = rest
        means = [brightness(x) for x in (diffuse, specular, *divisors, emission)]
        levels = local_levels(torch.cat([*means, emission_noise, albedo_noise], 1)).split(1, 1)
        expected = [divisors[i] * (levels[i] / (levels[2 + i] + 1e-6)) for i in range(2)]
        inputs = []
        for light, noise, guess in zip((diffuse, specular), (diffuse_noise, specular_noise), expected):
            inputs += [
                2 * (light - guess) / (light + guess + TINY),
                2 * torch.sqrt(noise / (noise + brightness(guess) + TINY)),
            ]
        scattered, color = levels[0] + levels[1], means[0] + means[1] + means[4]
        everything, albedo = scattered + levels[4], diffuse_albedo + specular_albedo
        inputs += [
            2 * torch.sqrt(albedo.clamp(max=1)) - 1,
            2 * torch.sqrt(albedo_noise.clamp(max=1)),
            2 * torch.sqrt(share) - 1,
            2 * blurred.expand_as(share),
            2 * torch.sqrt(emission_noise / (emission_noise + everything + TINY)),
            2 * torch.sqrt(brightness(specular_albedo) / (brightness(albedo) + 1e-6)) - 1,
            normal,
            brightness(expected[0]) / (brightness(expected[0] + expected[1]) + TINY) - 0.5,
            means[4] / (means[4] + scattered + TINY),
            4 * color / (color + everything + TINY) - 2,
            own[:, 25, None],
            depth_edge(own[:, 24, None]),
        ]
        return torch.cat(inputs, 1), torch.cat(levels, 1)

    def predict(self, inputs):
        """The U-Net, and each level's heads."""
        x, levels = self.convolutions[0](inputs.contiguous(memory_format=torch.channels_last)).relu(), []
        for level in range(LEVELS):
            x = self.convolutions[1 + level](F.avg_pool2d(x, 2) if level else x).relu()
            levels.append(x)
        for level in range(LEVELS - 2, -1, -1):
            joined = levels[level] + F.interpolate(levels[level + 1], scale_factor=2)
            levels[level] = self.convolutions[-1 - level](joined).relu()
        return [head(x).contiguous() for head, x in zip(self.heads, levels)]

    def compose(self, own, merged, blurred, levels, heads):
        """DEMODULATE, MODULATE and FINISH, with the filters between them."""
        gathered, alone = merged[:, 16:19], own[:, 16:19]
        for kind in range(2):
            chosen = [head[:, kind * HEAD : (kind + 1) * HEAD] for head in heads]
            logits = chosen[0][:, GAIN : CONFIDENCE + 1]
            gain, confidence = (4 * logits / (4 + logits.abs())).exp().split(1, 1)
            light, divisor = merged[:, 4 * kind : 4 * kind + 3], merged[:, 24 + 3 * kind : 27 + 3 * kind]
            quotient = confidence * torch.cat([light, gain * divisor], 1)
            filtered = filter_pyramid(quotient, chosen) + 1e-3 * quotient
            irradiance = gain * filtered[:, :3] / (filtered[:, 3:] + 1e-7)
            gathered = gathered + irradiance * merged[:, 8 + 4 * kind : 11 + 4 * kind]
            alone = alone + irradiance * own[:, 8 + 4 * kind : 11 + 4 * kind]
        levels = levels.split(1, 1)
        per_albedo = (levels[0] + levels[1]) / (levels[2] + levels[3] + 1e-6)
        limit = 4 * (own[:, 23, None] + per_albedo * own[:, 11, None]) + 50 * blurred * (
            levels[5] + per_albedo * levels[6]
        )
        chosen = [head[:, 2 * HEAD :] for head in heads]
        change = chosen[0][:, GAIN, None].sigmoid() * (filter_pyramid(gathered, chosen) - alone)
        return alone + change * (limit / (limit.square() + brightness(change.square()) + TINY).sqrt())

    def filter(self, own, merged, blurred):
        # Gathering learns from the light that it passes on, and not from what that does to the U-Net's inputs.
        with torch.no_grad():
            inputs, levels = self.describe(own, merged, blurred)
        return self.compose(own, merged, blurred, levels, self.predict(inputs))

    def export(self):
        """The weights in the kernel's order."""

        def groups(weight, bias, size):
            rows = torch.cat([weight.flatten(1).T, bias[None]])
            return [F.pad(group, (0, size - group.shape[1])).flatten() for group in rows.split(size, 1)]

        first = self.gather[0]
        parts = groups(2 * first.weight, first.bias - first.weight.sum(1), 16)
        for layer in self.gather[1:]:
            parts += groups(layer.weight, layer.bias, 16)
        for layer in self.convolutions:
            parts += groups(layer.weight.permute(0, 2, 3, 1), layer.bias, 24)
        for head in self.heads:
            for weight, bias in zip(head.weight.split(HEAD), head.bias.split(HEAD)):
                parts += groups(weight, bias, 16)
        return torch.cat(parts).detach().numpy().astype("<f2").tobytes()
