package org.domeray.farm;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.domeray.farm.SlurmVariables.Resource;
import org.domeray.show.Job;

/** The options for sbatch that ask for what a job needs, where neither the user nor the site's variables have chosen. */
public record ResourceRequest(List<String> forTasks, List<String> forVerifier) {
    private static final ResourceRequest NONE = new ResourceRequest(List.of(), List.of());

    /** As {@code --gres} and {@code --gpus} end: {@code gpu:a100:2} or {@code 2}. */
    private static final Pattern COUNT = Pattern.compile("(?:^|:)(\\d{1,4})$");

    /**
     * Estimates what is left open, and fits that to the cluster.
     *
     * @param given the user's options for a task
     * @param onGpu whether a task uses a GPU even if it asks Slurm for none
     */
    public static ResourceRequest of(
            Job job, List<String> given, boolean onGpu, Map<String, String> environment, ClusterLimits limits) {
        if (Resource.WHOLE_NODE.chosen(given, environment).isPresent()) {
            return NONE;
        }
        int gpus = Resource.GPUS
                .chosen(given, environment)
                .map(ResourceRequest::count)
                .orElse(onGpu ? 1 : 0);
        Optional<String> partition = Resource.PARTITION.chosen(given, environment);
        Optional<Integer> cpus = Resource.CPUS.chosen(given, environment).map(ResourceRequest::count);
        boolean memoryIsGiven = Resource.MEMORY.chosen(given, environment).isPresent();
        List<List<String>> options = new ArrayList<>();
        List<TaskResources> wanted = TaskResources.of(job, List.of(gpus, 0));
        for (int used : List.of(gpus, 0)) {
            TaskResources needs = wanted.get(options.size());
            TaskResources open =
                    new TaskResources(cpus.isPresent() ? 0 : needs.cpus(), memoryIsGiven ? 0 : needs.mebibytes());
            options.add(optionsFor(limits.fit(open, partition, used, cpus.orElse(1))));
        }
        return new ResourceRequest(options.get(0), options.get(1));
    }

    private static int count(String value) {
        String item = value.replaceFirst(".*,gpu", "gpu").replaceFirst(",.*", "");
        return COUNT.matcher(item)
                .results()
                .map(count -> Integer.parseInt(count.group(1)))
                .findFirst()
                .orElse(1);
    }

    private static List<String> optionsFor(TaskResources needs) {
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
