package org.domeray.load.sky;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.domeray.load.table.Table;
import org.domeray.math.Vec3;
import org.domeray.scene.sky.StarCatalog;

/** The naked-eye stars and the constellations' lines, which {@code scripts/builtin-sky.js} makes. */
public final class BuiltinSky {
    private BuiltinSky() {}

    static StarCatalog stars(double limit, double saturation) {
        try (Table table = open("stars.csv")) {
            return new CatalogReader(
                            table,
                            new CatalogReader.Options(
                                    CatalogReader.RaUnit.DEGREES, null, null, limit, saturation, Map.of()))
                    .read();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The two ends of each line. */
    public static List<Vec3> constellationLines() {
        List<Vec3> ends = new ArrayList<>();
        try (Table table = open("constellations.csv")) {
            while (table.next()) {
                for (int column = 1; column < 5; column += 2) {
                    ends.add(StarCatalog.toward(table.parse(column), table.parse(column + 1)));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ends;
    }

    private static Table open(String name) throws IOException {
        return Table.ofText(
                name,
                () -> new BufferedReader(new InputStreamReader(
                        requireNonNull(BuiltinSky.class.getResourceAsStream("/org/domeray/" + name)),
                        StandardCharsets.UTF_8)),
                new Table.Wanted(
                        columns -> !columns.get(0).name().startsWith("#"),
                        "the jar is damaged; build it again",
                        false));
    }
}
