package org.domeray.farm;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.domeray.Stage;

/** A private Slurm of two nodes on loopback, whose daemons are children of this process. */
final class Cluster implements AutoCloseable {
    static final int ARRAY_SIZE = 4;

    private final Stage stage;
    private final Deque<Process> daemons = new ArrayDeque<>();

    Cluster(Path folder) {
        stage = new Stage(folder);
    }

    Map<String, String> environment() {
        return Map.of("SLURM_CONF", stage.folder().resolve("slurm.conf").toString());
    }

    void start() throws Exception {
        Path at = stage.folder();
        byte[] key = new byte[128];
        new java.security.SecureRandom().nextBytes(key);
        Files.setPosixFilePermissions(stage.write("munge.key", key), PosixFilePermissions.fromString("r--------"));
        List<Integer> ports = freePorts();
        stage.write("slurm.conf", """
                ClusterName=test
                SlurmctldHost=localhost(127.0.0.1)
                SlurmctldPort=%3$d
                SlurmUser=%2$s
                SlurmdUser=%2$s
                AuthInfo=socket=%1$s/munge.socket,cred_expire=5
                CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
                StateSaveLocation=%1$s/state
                SlurmctldPidFile=%1$s/slurmctld.pid
                SlurmdPidFile=%1$s/%%n.pid
                SlurmdSpoolDir=%1$s/spool-%%n
                SlurmdParameters=config_overrides
                ProctrackType=proctrack/linuxproc
                TaskPlugin=task/none
                MpiDefault=none
                MailProg=/bin/true
                SchedulerParameters=batch_sched_delay=0,sched_interval=1
                MaxArraySize=%6$d
                PreemptType=preempt/partition_prio
                PreemptMode=REQUEUE
                NodeName=one NodeHostname=localhost NodeAddr=127.0.0.1 Port=%4$d CPUs=1 RealMemory=1500
                NodeName=two NodeHostname=localhost NodeAddr=127.0.0.1 Port=%5$d CPUs=1 RealMemory=4000
                PartitionName=dome Nodes=one,two Default=YES State=UP
                PartitionName=secret Nodes=one Hidden=YES State=UP GraceTime=2
                PartitionName=urgent Nodes=one PriorityTier=9 PreemptMode=OFF Hidden=YES State=UP
                """.formatted(
                        at, System.getProperty("user.name"), ports.get(0), ports.get(1), ports.get(2), ARRAY_SIZE));
        daemon(
                "munged",
                "--foreground",
                "--force",
                "--key-file=" + at + "/munge.key",
                "--socket=" + at + "/munge.socket",
                "--pid-file=" + at + "/munge.pid",
                "--seed-file=" + at + "/munge.seed");
        Stage.until("munge listens", () -> Files.exists(at.resolve("munge.socket")));
        daemon("slurmctld", "-D");
        daemon("slurmd", "-D", "-N", "one");
        daemon("slurmd", "-D", "-N", "two");
        Stage.until(
                "both nodes are idle",
                () -> run("sinfo", "--noheader", "--format=%D %t").equals("2 idle"));
    }

    /** All are held at once, so that they differ. */
    private static List<Integer> freePorts() throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (ServerSocket controller = new ServerSocket(0, 1, loopback);
                ServerSocket one = new ServerSocket(0, 1, loopback);
                ServerSocket two = new ServerSocket(0, 1, loopback)) {
            return List.of(controller.getLocalPort(), one.getLocalPort(), two.getLocalPort());
        }
    }

    private void daemon(String... command) throws IOException {
        Path system = Path.of("/usr/sbin", command[0]);
        command[0] = Files.exists(system) ? system.toString() : command[0];
        daemons.push(builder(command)
                .redirectErrorStream(true)
                .redirectOutput(stage.folder().resolve(daemons.size() + ".log").toFile())
                .start());
    }

    private ProcessBuilder builder(String... command) {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(stage.folder().toFile());
        builder.environment().putAll(environment());
        return builder;
    }

    /** Returns what one of Slurm's commands prints. */
    String run(String... command) throws IOException {
        return new String(
                        builder(command)
                                .redirectErrorStream(true)
                                .start()
                                .getInputStream()
                                .readAllBytes(),
                        StandardCharsets.UTF_8)
                .strip();
    }

    @Override
    public void close() throws IOException {
        if (daemons.size() > 1) {
            run("scancel", "--user=" + System.getProperty("user.name"));
        }
        for (Process daemon : daemons) {
            daemon.destroy();
            daemon.onExit()
                    .completeOnTimeout(daemon, 10, TimeUnit.SECONDS)
                    .join()
                    .destroyForcibly();
        }
    }
}
