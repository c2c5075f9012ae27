package org.domeray.farm;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.domeray.farm.Variables.Resource;
import org.domeray.show.Job;

/** The options for sbatch that ask for what a job needs, where neither the user nor the site's variables have chosen. */
public record Request(List<String> forTasks, List<String> forVerifier) {
    private static final Request NONE = new Request(List.of(), List.of());

    /** As {@code --gres} and {@code --gpus} end: {@code gpu:a100:2} or {@code 2}. */
    private static final Pattern COUNT = Pattern.compile("(?:^|:)(\\d{1,4})$");

    /**
     * Estimates what is left open, and fits that to the cluster.
     *
     * @param given the user's options for a task
     * @param onGpu whether a task uses a GPU even if it asks Slurm for none
     */
    public static Request of(
            Job job, List<String> given, boolean onGpu, Map<String, String> environment, Limits limits) {
        if (Resource.WHOLE_NODE.chosen(given, environment).isPresent()) {
            return NONE;
        }
        int gpus = Resource.GPUS.chosen(given, environment).map(Request::count).orElse(onGpu ? 1 : 0);
        Optional<String> partition = Resource.PARTITION.chosen(given, environment);
        Optional<Integer> cpus = Resource.CPUS.chosen(given, environment).map(Request::count);
        boolean memoryIsGiven = Resource.MEMORY.chosen(given, environment).isPresent();
        List<List<String>> options = new ArrayList<>();
        for (int used : List.of(gpus, 0)) {
            Needs needs = Needs.of(job.scene(), job.format(), used);
            Needs open = new Needs(cpus.isPresent() ? 0 : needs.cpus(), memoryIsGiven ? 0 : needs.mebibytes());
            options.add(optionsFor(limits.fit(open, partition, used, cpus.orElse(1))));
        }
        return new Request(options.get(0), options.get(1));
    }

    private static int count(String value) {
        String item = value.replaceFirst(".*,gpu", "gpu").replaceFirst(",.*", "");
        return COUNT.matcher(item)
                .results()
                .map(count -> Integer.parseInt(count.group(1)))
                .findFirst()
                .orElse(1);
    }

    private static List<String> optionsFor(Needs needs) {
        List<String> options = new ArrayList<>();
        if (needs.cpus() > 0) {
            options.add("--cpus-per-task=" + needs.cpus());
        }
        if (needs.mebibytes() > 0) {
            options.add("--mem=" + needs.mebibytes() + "M");
        }
        return options;
    }
}
