package org.domeray.show;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.domeray.animation.FrameList;
import org.domeray.image.ImageFormat;
import org.domeray.load.Show;
import org.domeray.load.blender.BlenderOptions;
import org.domeray.load.document.Setting;
import org.domeray.scene.camera.Eyes;
import org.jspecify.annotations.Nullable;

/**
 * What a user asks to have rendered. The command line, the preview and the Java API all state one, and get their job from it.
 *
 * @param scene a scene file, a show, a model file or a {@code .blend}
 * @param settings changes to its keys, in order
 * @param frames null for the scene's
 * @param shot the name of the one to whose frames those are narrowed; null for all
 * @param output a {@link NamePattern}; null for the default
 * @param bitDepth null for the format's default
 * @param reference whether to turn every biased option off, and add a variance layer
 */
public record RenderRequest(
        Path scene,
        List<Setting> settings,
        @Nullable FrameList frames,
        @Nullable String shot,
        @Nullable String output,
        @Nullable Integer bitDepth,
        boolean reference,
        BlenderOptions blender) {
    /** With every default. */
    public static RenderRequest of(Path scene, List<Setting> settings) {
        return new RenderRequest(scene, settings, null, null, null, null, false, BlenderOptions.DEFAULT);
    }

    public RenderRequest withFrames(FrameList others) {
        return new RenderRequest(scene, settings, others, shot, output, bitDepth, reference, blender);
    }

    public RenderRequest withOutput(String pattern) {
        return new RenderRequest(scene, settings, frames, shot, pattern, bitDepth, reference, blender);
    }

    /** With one more setting, which wins. */
    public RenderRequest with(Setting setting) {
        return new RenderRequest(
                scene,
                Stream.concat(settings.stream(), Stream.of(setting)).toList(),
                frames,
                shot,
                output,
                bitDepth,
                reference,
                blender);
    }

    /**
     * Reads the scene afresh, and checks all that can be checked before the first frame.
     *
     * @throws InputException naming the file, the place and the remedy
     */
    public Job job() {
        return job(new SceneCache());
    }

    /** As {@link #job()}, but a scene that the cache holds is not read or digested again. */
    public Job job(SceneCache cache) {
        Show show = cache.load(this);
        return new Job(
                show,
                framesOf(show),
                output == null
                        ? NamePattern.defaultFor(show.format(), reference ? "exr" : "png")
                        : NamePattern.parse(output),
                bitDepth,
                reference,
                cache.hash());
    }

    /** For looking at a scene. Its format is EXR, which holds all that a scene may ask for. */
    public Job jobWithoutFiles() {
        return jobWithoutFiles(new SceneCache(), ImageFormat.EXR);
    }

    public Job jobWithoutFiles(SceneCache cache, ImageFormat format) {
        String eye = cache.load(this).format().eyes() == Eyes.SEPARATE ? "{eye}" : "";
        return new RenderRequest(
                        scene, settings, frames, shot, "unwritten" + eye + "#." + format, null, reference, blender)
                .job(cache);
    }

    /** Those that it chooses. */
    public FrameList framesOf(Show show) {
        FrameList chosen = frames == null ? show.format().frames() : show.require(frames, scene.toString());
        return shot == null ? chosen : show.within(shot, chosen);
    }
}
