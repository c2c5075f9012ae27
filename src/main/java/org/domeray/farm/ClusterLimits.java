package org.domeray.farm;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * What a cluster allows a task, and gives it unasked. Each part is as {@code scontrol --oneliner show} prints it, and is
 * empty where the cluster does not tell.
 */
public record ClusterLimits(String config, String partitions, String nodes) {
    public static final ClusterLimits UNKNOWN = new ClusterLimits("", "", "");

    /** In MiB. A node that claims less has not been told its memory, and refuses any request for some. */
    private static final long LEAST_MEMORY = 512;

    private static final Pattern GPUS = Pattern.compile("(?:^|,)gpu(?::[^:,(]+)??:(\\d{1,4})(?=[,(]|$)");

    /** The GPUs in a list of generic resources, like {@code gpu:a100:4(S:0-1)}. */
    static int gpusIn(String gres) {
        return GPUS.matcher(gres)
                .results()
                .mapToInt(gpus -> Integer.parseInt(gpus.group(1)))
                .sum();
    }

    /**
     * No less than the cluster's defaults, and no more than the smallest node that could run the task has. A task leaves a
     * node's other GPUs their share of its cores.
     *
     * @param partition names parted by commas, or none for the default
     * @param cpusGiven what the user chose, or 1
     */
    public TaskResources fit(TaskResources needs, Optional<String> partition, int gpus, int cpusGiven) {
        List<String> chosen = partitions
                .lines()
                .filter(line -> partition
                        .map(names -> listed(names).contains(text(line, "PartitionName")))
                        .orElse(text(line, "Default").equals("YES")))
                .toList();
        List<String> names =
                chosen.stream().map(line -> text(line, "PartitionName")).toList();
        List<String> members = nodes.lines()
                .filter(node -> !Collections.disjoint(names, listed(text(node, "Partitions"))))
                .toList();
        List<String> equipped = members.stream()
                .filter(node -> gpusIn(text(node, "Gres")) >= gpus)
                .toList();
        List<String> able = equipped.isEmpty() ? members : equipped;

        long mostCpus =
                least(able.stream().mapToLong(node -> cpusOf(node, gpus)), setting(chosen, "MaxCPUsPerNode").stream());
        long cpus = needs.cpus() == 0
                ? 0
                : Math.min(
                        mostCpus,
                        Math.max(
                                needs.cpus(),
                                gpus * setting(chosen, "DefCpuPerGPU").orElse(0)));
        long usual = setting(chosen, "DefMemPerNode")
                .orElse(Math.max(
                        Math.max(cpus, cpusGiven)
                                * setting(chosen, "DefMemPerCPU").orElse(0),
                        gpus * setting(chosen, "DefMemPerGPU").orElse(0)));
        long mostMemory = least(
                able.stream()
                        .mapToLong(node -> number(node, "RealMemory").orElse(0)
                                - number(node, "MemSpecLimit").orElse(0)),
                LongStream.concat(
                        setting(chosen, "MaxMemPerNode").stream(),
                        setting(chosen, "MaxMemPerCPU").stream().map(each -> each * mostCpus)));
        return new TaskResources(
                (int) cpus,
                needs.mebibytes() == 0 || mostMemory < LEAST_MEMORY
                        ? 0
                        : Math.min(mostMemory, Math.max(needs.mebibytes(), usual)));
    }

    private static long cpusOf(String node, int gpus) {
        long cpus = number(node, "CPUEfctv").orElse(number(node, "CPUTot").orElse(1));
        int all = gpusIn(text(node, "Gres"));
        return gpus > 0 && all > gpus ? Math.max(1, cpus * gpus / all) : cpus;
    }

    private static long least(LongStream some, LongStream others) {
        return LongStream.concat(some, others).min().orElse(Integer.MAX_VALUE);
    }

    /** The least of the partitions' values, else the cluster's. UNLIMITED and 0 are none. */
    private OptionalLong setting(List<String> chosen, String key) {
        OptionalLong own = chosen.stream()
                .flatMapToLong(line -> number(line, key).stream())
                .min();
        return own.isPresent() ? own : number(config.replaceAll(" += ", "="), key);
    }

    private static List<String> listed(String names) {
        return Arrays.asList(names.split(","));
    }

    private static OptionalLong number(String text, String key) {
        return Stream.of(text(text, key).replaceFirst(",.*", ""))
                .filter(value -> value.matches("[1-9]\\d{0,8}"))
                .mapToLong(Long::parseLong)
                .findFirst();
    }

    private static String text(String text, String key) {
        return Pattern.compile("\\b" + key + "=(\\S*)")
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .findFirst()
                .orElse("");
    }
}
