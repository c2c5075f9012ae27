package org.domeray.farm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.domeray.Stage;
import org.domeray.show.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResourceRequestTest {
    private static final String STEREO = "render: {size: 4096}\ncamera: {stereo: {}}\nobjects: [{type: sphere}]";
    private static final ClusterLimits CLUSTER =
            new ClusterLimits("DefMemPerNode           = UNLIMITED\nMaxMemPerNode           = 90000\n", """
            PartitionName=big Default=YES MaxCPUsPerNode=UNLIMITED JobDefaults=(null) DefMemPerNode=UNLIMITED
            PartitionName=small Default=NO MaxCPUsPerNode=UNLIMITED
            PartitionName=bare Default=NO
            PartitionName=capped Default=NO MaxCPUsPerNode=5 MaxMemPerCPU=500
            PartitionName=rich Default=NO JobDefaults=DefCpuPerGPU=6,DefMemPerGPU=100 DefMemPerCPU=4000
            """, """
            NodeName=a CPUEfctv=64 CPUTot=64 Gres=gpu:a100:2(S:0-1),nic:9 RealMemory=99000 Partitions=big,small,capped,rich
            NodeName=b CPUEfctv=2 CPUTot=2 Gres=(null) RealMemory=1000 Partitions=big
            NodeName=c CPUEfctv=8 CPUTot=10 Gres=gpu:4 RealMemory=3000 MemSpecLimit=500 Partitions=small
            NodeName=d CPUTot=1 Gres=(null) RealMemory=1 Partitions=bare
            """);

    @TempDir
    Path folder;

    private ResourceRequest request(
            String scene, String type, String options, Map<String, String> site, ClusterLimits limits) {
        Job job = new Stage(folder).request(scene).withOutput("#." + type).job();
        return ResourceRequest.of(job, List.of(options.split(" ")), false, site, limits);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            png | --gres=gpu:1                    | --cpus-per-task=3 --mem=3072M
            exr | --gres=gpu:1                    | --cpus-per-task=13 --mem=3072M
            exr | --gres=nic:9,gpu:a100:2         | --cpus-per-task=25 --mem=4096M
            png | --gpus-per-node=2               | --cpus-per-task=5 --mem=4096M
            exr | --time=1                        | --mem=1000M
            exr | --gres=gpu:1 --cpus-per-task=2  | --mem=3072M
            png | --gres=gpu:1 --mem-per-gpu=1G   | --cpus-per-task=3
            png | --gres=gpu:1 --exclusive        | ''
            exr | --gres=gpu:1 --partition=small  | --cpus-per-task=2 --mem=2500M
            exr | --gres=gpu:1 --partition=bare   | --cpus-per-task=1
            exr | --gres=gpu:1 --partition=capped | --cpus-per-task=5 --mem=2500M
            png | --gres=gpu:1 --partition=rich   | --cpus-per-task=6 --mem=24000M
            exr | --gres=gpu:2 --partition=rich   | --cpus-per-task=25 --mem=90000M
            """)
    void aTaskAsksForWhatItNeedsAndItsNodesHave(String type, String given, String asked) {
        assertThat(String.join(
                        " ", request(STEREO, type, given, Map.of(), CLUSTER).forTasks()))
                .isEqualTo(asked);
    }

    @Test
    void aSitesVariablesBeatTheEstimate() {
        assertThat(request(
                        STEREO,
                        "exr",
                        "--gres=gpu:1",
                        Map.of("SBATCH_PARTITION", "small", "SBATCH_MEM_PER_CPU", "1G"),
                        CLUSTER))
                .isEqualTo(new ResourceRequest(List.of("--cpus-per-task=2"), List.of()));
    }

    @Test
    void memoryGrowsWithTheSceneForTheVerifierToo() {
        String instancer = "objects: [{type: scatter, count: 1200000, box: 9, objects: [{type: sphere}]}]";
        assertThat(request(STEREO, "png", "--gres=gpu:1", Map.of(), ClusterLimits.UNKNOWN)
                        .forVerifier())
                .containsExactly("--mem=2048M");
        assertThat(request(instancer, "png", "--gres=gpu:1", Map.of(), ClusterLimits.UNKNOWN)
                        .forVerifier())
                .containsExactly("--mem=3072M");
    }
}
