package org.domeray.scene.volume;

import java.util.List;
import org.domeray.reflect.Hashed;
import org.jspecify.annotations.Nullable;

/**
 * A grid that tints a medium, in the same file's space.
 *
 * @param channels red, green and blue, or one that {@code transfer} turns into colours
 */
@Hashed({"channels", "transfer"})
public record ColorGrid(List<VoxelGrid> channels, @Nullable TransferFunction transfer) {}
