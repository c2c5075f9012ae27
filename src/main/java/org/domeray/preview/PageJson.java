package org.domeray.preview;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import org.domeray.math.Size;
import org.domeray.scene.camera.Lens;
import org.domeray.scene.show.Shot;
import org.jspecify.annotations.Nullable;

/** What the page is told. */
final class PageJson {
    private interface Members {
        void write(JsonGenerator json) throws IOException;
    }

    private PageJson() {}

    /** {@code audio} changes with the soundtrack's file, and is empty without one. */
    static String state(Player player, @Nullable Path audio) throws IOException {
        // An error ends after its sequence is there, so it is read first.
        String error = player.error();
        Feed.Sequence sequence = player.sequence();
        Marks marks = player.feed().marks();
        return object(json -> {
            json.writeStringField("name", player.feed().name());
            json.writeStringField("frames", sequence.frames().toString());
            json.writeNumberField("start", sequence.start());
            json.writeNumberField("fps", sequence.fps());
            json.writeStringField("still", sequence.still());
            json.writeStringField("denoise", sequence.denoise().name());
            json.writeStringField(
                    "audio",
                    audio == null ? "" : Integer.toHexString(FileState.of(audio).hashCode()));
            json.writeStringField("missing", marks.missing().toString());
            json.writeStringField("stale", marks.stale().toString());
            json.writeStringField("activity", player.activity());
            json.writeStringField("error", error);
            json.writeStringField("warnings", String.join("\n", player.feed().warnings()));
            json.writeArrayFieldStart("shots");
            for (Shot shot : sequence.shots().isEmpty() ? marks.shots() : sequence.shots()) {
                json.writeStartObject();
                json.writeStringField("name", shot.name());
                json.writeNumberField("first", shot.first());
                json.writeNumberField("last", shot.last());
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }

    /** {@code circle} is the image circle's centre and radii, in parts of one eye's picture. */
    static String describe(Picture picture) throws IOException {
        Lens lens = picture.lens();
        Size size = picture.size();
        double radius = lens.halfWidth(size);
        return object(json -> {
            json.writeNumberField("samples", picture.quality().samples());
            json.writeNumberField("wanted", picture.quality().wantedSamples());
            json.writeBooleanField("draft", picture.quality().draft());
            json.writeNumberField("eyes", picture.eyes());
            json.writeNumberField("aspect", (double) size.width() / size.height());
            json.writeStringField("projection", lens.projection().name());
            json.writeNumberField("fov", lens.fov());
            json.writeNumberField("tilt", picture.tilt());
            json.writeFieldName("circle");
            json.writeArray(
                    new double[] {
                        lens.centreX(size) / size.width(),
                        lens.centreY(size) / size.height(),
                        radius / size.width(),
                        radius / size.height()
                    },
                    0,
                    4);
        });
    }

    private static String object(Members members) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            members.write(json);
            json.writeEndObject();
        }
        return text.toString();
    }
}
