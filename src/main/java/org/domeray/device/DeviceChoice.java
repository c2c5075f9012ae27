package org.domeray.device;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.domeray.error.InputException;
import org.domeray.error.ResourceException;
import org.jspecify.annotations.Nullable;

/** Devices as {@code --device} names them: {@code best}, {@code all}, {@code gpu}, or a list of their numbers. */
public record DeviceChoice(String text) {
    public static final DeviceChoice BEST = new DeviceChoice("best");

    /** Refuses a slip without asking for a driver, which a login node may lack. */
    public static DeviceChoice parse(String given) {
        String text = given.strip().toLowerCase(Locale.ROOT);
        if (!text.matches("best|all|gpu|\\d{1,9}(\\s*,\\s*\\d{1,9})*")) {
            throw new InputException(
                    "--device: found '" + given + "'; write all, gpu, or numbers from 'domeray devices', like 0,1");
        }
        return new DeviceChoice(text);
    }

    /** Null if only the machine can tell. */
    public Device.@Nullable Kind kind() {
        return text.equals("gpu") ? Device.Kind.GPU : null;
    }

    public List<Device> devices() {
        List<Device> devices = switch (text) {
            case "best" -> List.of(Devices.best());
            case "all", "gpu" -> Devices.allOfBestKind();
            default ->
                Arrays.stream(text.split(","))
                        .map(id -> Devices.withId(Integer.parseInt(id.strip())))
                        .distinct()
                        .toList();
        };
        if (kind() != null && devices.get(0).kind() != kind()) {
            throw new ResourceException(
                    "--device gpu: no GPU was found, only " + devices.get(0) + ". Install its OpenCL driver");
        }
        if (devices.stream().map(Device::kind).distinct().count() > 1) {
            throw new InputException("--device: " + devices
                    + " are of different kinds, whose noise differs; choose devices of one kind");
        }
        return devices;
    }

    /** Empty on a machine that could not render, such as a login node. */
    public Optional<Device.Kind> localKind() {
        try {
            return Optional.of(devices().get(0).kind());
        } catch (InputException | ResourceException e) {
            return Optional.empty();
        }
    }
}
