package org.domeray.cli.command;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.domeray.cli.progress.Report;
import org.domeray.compare.Bias;
import org.domeray.compare.ErrorMetrics;
import org.domeray.compare.HeatMap;
import org.domeray.compare.ImagePair;
import org.domeray.compare.Ssim;
import org.domeray.error.ExitStatus;
import org.domeray.error.InputException;
import org.domeray.load.asset.FileFinder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code domeray compare}. */
@Command(
        name = "compare",
        sortOptions = false,
        description = {
            "Compare two pictures inside the dome's circle.",
            "Exits 1 past a threshold. With none given, it exits 1 on bias where there are variance layers, and otherwise on any difference."
        })
public final class CompareCommand extends BaseCommand {
    /** The heat map is white from this many times the RMSE, so that one firefly does not darken the rest. */
    private static final double HEAT_SCALE = 5;

    @Parameters(index = "0", paramLabel = "A", description = "A picture.")
    Path first = Path.of("");

    @Parameters(index = "1", paramLabel = "B", description = "Another of the same size.")
    Path second = Path.of("");

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Option(
            names = {"-o", "--heat-map"},
            paramLabel = "FILE",
            description = "Write a picture of the errors.")
    @Nullable
    Path heatMap;

    @Option(names = "--whole", description = "Count the corners too.")
    boolean whole;

    @Option(
            names = {"--max-rmse", "--threshold"},
            paramLabel = "X",
            description = "The highest RMSE that passes.")
    @Nullable
    Double maxRmse;

    @Option(names = "--max-error", paramLabel = "X", description = "The highest single error that passes.")
    @Nullable
    Double maxError;

    @Option(names = "--min-psnr", paramLabel = "DB", description = "The lowest PSNR that passes.")
    @Nullable
    Double minPsnr;

    @Option(names = "--min-ssim", paramLabel = "X", description = "The lowest SSIM that passes.")
    @Nullable
    Double minSsim;

    @Override
    public Integer call() {
        if (heatMap != null
                && Stream.of(first, second).map(FileFinder::identity).anyMatch(FileFinder.identity(heatMap)::equals)) {
            throw new InputException(
                    heatMap + ": the heat map would replace a picture that is being compared; choose another name");
        }
        ImagePair pair = ImagePair.read(first, second, whole);
        ErrorMetrics errors = ErrorMetrics.of(pair);
        double ssim = Ssim.of(pair);
        Optional<Bias> bias = Bias.of(pair);
        Report report = new Report()
                .add("values", pair.isLinear() ? "linear" : "display")
                .add("rmse", errors.rmse())
                .add("psnr", errors.psnr())
                .add("ssim", ssim)
                .add("max_error", errors.largest())
                .add("max_error_x", errors.worstX())
                .add("max_error_y", errors.worstY());
        bias.ifPresent(test -> report.add("noise_rmse", test.noiseRmse())
                .add("mean_difference", test.meanDifference())
                .add("mean_sigmas", test.sigmas())
                .add("biased_blocks", test.biasedBlocks())
                .add("blocks", test.blocks())
                .add("biased", test.found()));
        if (heatMap != null) {
            double scale = Math.min(errors.largest(), HEAT_SCALE * errors.rmse());
            HeatMap.write(pair, scale, heatMap);
            report.add("heat_map_white", scale);
        }
        boolean passed = Stream.of(maxRmse, maxError, minPsnr, minSsim).allMatch(Objects::isNull)
                ? bias.map(test -> !test.found()).orElse(errors.largest() == 0)
                : (maxRmse == null || errors.rmse() <= maxRmse)
                        && (maxError == null || errors.largest() <= maxError)
                        && (minPsnr == null || errors.psnr() >= minPsnr)
                        && (minSsim == null || ssim >= minSsim);
        report.add("passed", passed).print(out(), json);
        return passed ? 0 : ExitStatus.DIFFERENT;
    }
}
