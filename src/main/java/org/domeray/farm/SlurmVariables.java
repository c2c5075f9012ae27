package org.domeray.farm;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The environment variables that Slurm's commands read as options. They beat a script's directives and narrow a listing of
 * the queue. A site's defaults should hold only where a submission says nothing.
 */
public final class SlurmVariables {
    /** Options of which a job should have one only, and the variables that stand for them. */
    public enum Resource {
        PARTITION("partition=.*", "SBATCH_PARTITION"),
        CPUS("(cpus-per-[a-z]*|mincpus)=.*", "SBATCH_CPUS_PER_GPU"),
        MEMORY("mem(-per-[a-z]*)?=.*", "SBATCH_MEM_PER_NODE SBATCH_MEM_PER_CPU SBATCH_MEM_PER_GPU"),
        GPUS("gres=(.*,)?gpu.*|gpus(-per-[a-z]*)?=.*", "SBATCH_GPUS SBATCH_GPUS_PER_NODE SBATCH_GPUS_PER_TASK"),
        WHOLE_NODE("exclusive", "SBATCH_EXCLUSIVE");

        private final String option;
        private final String variables;

        Resource(String option, String variables) {
            this.option = "--(" + option + ")";
            this.variables = variables;
        }

        private Optional<String> in(List<String> options) {
            return options.stream()
                    .filter(given -> given.matches(option))
                    .reduce((earlier, later) -> later)
                    .map(given -> given.substring(given.indexOf('=') + 1));
        }

        private Stream<String> variables() {
            return Arrays.stream(variables.split(" "));
        }

        /** Its value in the last option that gives it, else in the environment. */
        public Optional<String> chosen(List<String> options, Map<String, String> environment) {
            return in(options)
                    .or(() -> variables()
                            .flatMap(name -> Stream.ofNullable(environment.get(name)))
                            .findFirst())
                    .or(() -> Optional.ofNullable(environment.get("SBATCH_GRES"))
                            .filter(gres -> this == GPUS && gres.contains("gpu")));
        }
    }

    /** These would make the verifier an array, block a submission, split a log, stop retries, or give a job the heap of another. */
    private static final Set<String> HARMFUL = Set.of(
            "SBATCH_ARRAY_INX",
            "SBATCH_WAIT",
            "SBATCH_ERROR",
            "SBATCH_NO_REQUEUE",
            "SLURM_MEM_PER_NODE",
            "SLURM_MEM_PER_CPU",
            "SLURM_MEM_PER_GPU");

    private SlurmVariables() {}

    /** For an sbatch that has its options on the command line, where each beats its own variable but not a rival's. */
    static void forSubmitting(List<String> options, Map<String, String> environment) {
        environment.keySet().removeAll(HARMFUL);
        Arrays.stream(Resource.values())
                .filter(resource -> resource.in(options).isPresent())
                .flatMap(Resource::variables)
                .forEach(environment::remove);
    }

    /** For squeue and scontrol, which must see all of the cluster that sbatch submits to. */
    static void forAsking(Map<String, String> environment) {
        environment.keySet().removeIf(name -> name.startsWith("SQUEUE_") || name.startsWith("SCONTROL_"));
        Optional.ofNullable(environment.get("SBATCH_CLUSTERS"))
                .ifPresent(cluster -> environment.put("SLURM_CLUSTERS", cluster));
    }
}
