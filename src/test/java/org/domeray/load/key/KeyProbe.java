package org.domeray.load.key;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.domeray.Puppet;
import org.domeray.Stage;
import org.domeray.image.text.Font;
import org.domeray.io.Decimals;
import org.domeray.load.SceneLoader;
import org.domeray.load.animation.AnimatedTypes;
import org.domeray.load.document.Range;
import org.domeray.load.show.ShotReader;
import org.domeray.load.volume.Voxels;
import org.domeray.release.Fixtures;

/**
 * A declared key in a scene in which it counts. A new key gets a probe by itself, with two values from its type. If it
 * needs other keys beside it, or other values, add a line to {@link #BESIDE} or {@link #VALUES}.
 *
 * @param label the section's name and the key's
 * @param mapping the path of its section, with a dot at its end
 * @param siblings all the keys that the section takes there
 * @param settings that make the scene, as {@code --set} takes them
 */
record KeyProbe(String label, Key<?> key, String mapping, List<Key<?>> siblings, List<String> settings) {
    /** What a section, or one key of it, needs beside it. A path that starts with a slash is the scene's. */
    private static final Map<String, List<String>> BESIDE = table("""
        scene.objects | camera.position=[0, 0, 5]
        scene.materials | objects=[{type: sphere, material: a}] | materials.a={}
        camera | position=[0, 0, 5]
        camera.file | position=null
        camera.name | position=null | file=a.gltf
        camera.animation | position=null | file=a.gltf | name=a
        camera.rotation_order | position=null | file=a.chan
        camera.panini_distance | projection=panini | fov=90
        camera.parabola | projection=panini-parabolic
        depth_of_field | aperture_radius=1 | focus_distance=1
        sky | color=1
        sky.color | color=null
        sky.with_stars | /stars={catalog: a.csv, rotate: [9, 0, 0]}
        stars | catalog=a.csv
        stars.frame | catalog=b.csv
        stars.distance_unit | catalog=b.csv
        star_columns | /stars.catalog=d.csv
        star_columns.glon | glat=a
        star_columns.glat | glon=a
        star_columns.x | y=a | z=b
        star_columns.y | x=a | z=b
        star_columns.z | x=a | y=b
        star_columns.absmag | mag=none | dist=a
        star_columns.lum | mag=none | dist=a
        observer | latitude=0 | longitude=0 | time=2030-01-01T00:00Z
        ambient | distance=1
        material.transmission | color=1
        material.thin | transmission=1
        material.attenuation_color | transmission=1
        material.attenuation_distance | transmission=1 | attenuation_color=0.5
        material.sheen_roughness | sheen_color=1
        material.alpha | alpha_mode=blend
        material.alpha_cutoff | alpha_mode=mask
        texture | file=a.png
        group | objects=[{type: sphere}]
        model | file=a.obj
        model.animation | file=a.gltf
        model.units | file=a.dae
        model.backface_culling | file=a.gltf
        columns.red | green=a | blue=b
        columns.green | red=a | blue=b
        columns.blue | red=a | green=b
        level | file=a.obj | error=1
        points | file=b.csv
        points.ramp | columns.color=a
        molecule | file=a.pdb
        planet.night | night_map=a.png
        scatter | objects=[{type: sphere}] | count=9 | box=1 | size=[1, 2]
        scatter.ring | box=null
        scatter.shell | box=null
        scatter.file | box=null
        scatter.sequence | box=null | file=b.csv
        ring | outer=5
        shell | outer=5
        attention | direction=[0, 1, 0]
        attention.object | direction=null | /objects=[{type: sphere, name: a}, {type: sphere, name: b, radius: 2}] | /camera.position=[0, 0, 9]
        cell | from=[0, 0, 0] | to=[1, 1, 1]
        scene.portals | cells={a: {from: [0, 0, 0], to: [1, 1, 1]}}
        portal | between=[a, outside] | from=[0, 0, 0] | to=[1, 1, 1]
        keyframes | keys={0: [1, 0, 0], 3: [2, 0, 0]}
        solar_system | /camera.position=[0, 0, 1 au]
        place.latitude | altitude=1
        place.longitude | altitude=1
        place.altitude | latitude=1
        stereo.ratio | subject=[0, 0, -9]
        label | text=A
        trail | seconds=1
        object.trail | position={orbit: {radius: 1, period: 9}}
        line | points=[[0, 0, 0], [1, 2, 3]]
        elements | eccentricity=0.5 | periapsis=1 au | epoch=2451000
        elements.periapsis | periapsis=null
        elements.semi_major_axis | periapsis=null
        body.horizons | elements=null
        body | elements={periapsis: 1 au, epoch: 2451000} | radius=9
        place | body=mars | /solar_system={}
        volume | file=a.npy
        volume.fog | file=null
        volume.nebula | file=null
        volume.cloud | file=null
        volume.grid | file=a.vdb
        volume.center | file=a.mrc
        volume.start | file=n#.npy
        volume.rate | file=n#.npy
        volume.shape | file=a.raw
        volume.dtype | file=a.raw | shape=[2, 3, 4]
        volume.big_endian | file=a.raw | shape=[2, 3, 1]
        volume.header_bytes | file=a.raw | shape=[2, 3, 1]
        recipe | resolution=16
        emission_grid.stretch | range=[0, 1]
        emission_grid | /objects.0.file=a.vdb
        color_grid | /objects.0.file=a.vdb
        temperature | /objects.0.file=a.vdb
        volume.emission_grid | file=a.vdb
        volume.color_grid | file=a.vdb
        volume.temperature | file=a.vdb
        overlay | text=A
        overlay.picture | text=null
        overlay.credits | text=null | seconds=9
        overlay.subtitles | text=null
        overlay.rate | text=null | picture=n#.png | seconds=9
        overlay.width | text=null | picture=a.png
        overlay.window | text=null | credits=[A] | seconds=9
        overlay.fade | start=1.1
        """);

    /** Two values for a key, where its type does not give them. */
    private static final Map<String, List<String>> VALUES = table("""
        scene.version
        scene.attention
        scene.audio
        overlay.credits | [a] | [b]
        overlay.subtitles | a.srt | b.srt
        overlay.font | a.ttf | b.ttf
        overlay.start | 0 | 2
        overlay.seconds | 1 | 2
        overlay.rate | 0.1 | 5
        volume.file | a.npy | b.npy
        volume.sequence | {0: a.npy} | {0: b.npy}
        volume.nebula | {resolution: 16} | {resolution: 18}
        volume.cloud | {resolution: 16} | {resolution: 18}
        volume.start | 0 | 5
        volume.rate | 0.1 | 5
        volume.shape | [2, 3, 4] | [4, 3, 2]
        volume.header_bytes | 0 | 18
        emission_grid.file | a.npy | b.npy
        color_grid.file | a.npy | b.npy
        temperature.file | a.npy | b.npy
        scene.include | a.yaml | b.yaml
        light.name
        model.sequence | {0: a.obj} | {0: b.obj}
        scatter.sequence | {0: b.csv} | {0: c.csv}
        rectangle.look_at | [1, 0, 0] | [0, 2, 0]
        disc.look_at | [1, 0, 0] | [0, 2, 0]
        render.size | 8 | 16x8
        render.frames | 2 | 3-4
        film.layers | [depth] | [normal]
        camera.look_at | [1, 0, 0] | [2, 0, 0]
        camera.file | a.chan | b.chan
        sky.rotate | [1, 2, 3] | [3, 2, 1]
        stars.catalog | a.csv | b.csv
        stars.lines | 0.1 | [1, 0, 0]
        observer.time | 2030-01-01T00:00Z | 2030-01-01T01:00Z
        stereo.pole_fade | [10, 80] | [20, 70]
        spot.look_at | [1, 0, 0] | [0, 2, 0]
        spot.outer_angle | 30 | 40
        object.material | {color: 0.1} | {color: 0.2}
        object.name
        object.type
        light.type
        model.file | a.obj | b.obj
        level.file | a.obj | b.obj
        points.file | b.csv | c.csv
        ramp.to | 0.5 | 0.6
        molecule.file | a.pdb | b.pdb
        molecule.assembly | 1 | 2
        scatter.file | b.csv | c.csv
        atmosphere.height | 0.01 | 2 cm
        atmosphere.mie_height | 0.01 | 2 cm
        rings.outer | 2 | 3
        portal.between | [a, outside] | [outside, a]
        keyframes.keys | {0: [1, 0, 0]} | {0: [2, 0, 0]}
        solar_system.time | 2030-01-01T00:00Z | 2030-01-01T01:00Z
        solar_system.origin | mars | venus
        place.body | mars | venus
        elements.around | mars | venus
        elements.periapsis | 1 au | 2 au
        elements.semi_major_axis | 1 au | 2 au
        elements.epoch | 2451000 | 2452000
        body.horizons | a.txt | b.txt
        label_style.font | a.ttf | b.ttf
        label.font | a.ttf | b.ttf
        star_labels.font | a.ttf | b.ttf
        star_labels.limit | 0 | 1
        body.material | {color: 0.1} | {color: 0.2}
        line.points | [[0, 0, 0], [1, 0, 0]] | [[0, 0, 0], [2, 0, 0]]
        """);

    static List<KeyProbe> all() {
        List<KeyProbe> probes = new ArrayList<>();
        // Shots are no part of a scene, and have tests of their own.
        Set<Section> seen = new HashSet<>(Set.of(ShotReader.KEYS));
        walk(new Syntax.Mapping(SceneLoader.KEYS), "", List.of(), seen, probes);
        List<Syntax> vector =
                AnimatedTypes.animatedVector(Range.COORDINATE).syntax().forms();
        for (Syntax form : vector.subList(1, vector.size())) {
            walk(form, "lights.0.position", List.of("lights.0.type=point"), seen, probes);
        }
        probes.removeIf(probe -> probe.label.equals("object.material")
                && probe.settings.stream().anyMatch(setting -> setting.matches("objects.0=\\{type: (line|volume)}")));
        return probes;
    }

    /** Writes the files that the probes name. */
    static Stage stage(Path folder) {
        Stage stage = new Stage(folder);
        stage.png("a.png", 1, 0xff102030);
        stage.png("b.png", 1, 0xff302010);
        stage.png("n1.png", 1, 0xff102030);
        stage.png("n2.png", 1, 0xff302010);
        Stream.of("a", "b").forEach(name -> stage.write(name + ".srt", "1\n00:00:00,000 --> 00:00:09,000\n" + name));
        stage.write("a.obj", Stage.CARD);
        stage.write("b.obj", Stage.CARD.replace("v 1 1 0", "v 2 1 0"));
        Voxels.writeSamples(stage);
        stage.write("a.yaml", "sky: {color: 1}");
        stage.write("b.yaml", "sky: {color: 2}");
        stage.write("a.txt", Fixtures.HORIZONS);
        stage.write("b.txt", Fixtures.HORIZONS.replace("1.5", "1.6"));
        stage.write("a.ttf", Font.builtinFile());
        stage.write("b.ttf", Arrays.copyOf(Font.builtinFile(), Font.builtinFile().length + 4));
        stage.write("a.chan", "1 0 0 0 10 20 30\n");
        stage.write("b.chan", "1 1 0 0 10 20 30\n");
        stage.write("a.csv", "ra,dec,mag,bv\n10,20,0.25,1\n");
        stage.write("b.csv", "x,y,z,a,b,mag\n1,2,3,0.1,0.9,1\n3,2,1,0.35,0.25,1\n3,3,3,0.9,0.1,1\n");
        stage.write("c.csv", "x,y,z\n1,1,1\n");
        stage.write("d.csv", "ra,dec,mag,a,b\n10,20,0.25,0.5,1.5\n");
        stage.write("a.dae", Stage.COLLADA_TRIANGLE.formatted("0 0 0 1 0 0 0 1 0", "0 0 0"));
        String pdb = """
            REMARK 350 BIOMOLECULE: 1
            REMARK 350 APPLY THE FOLLOWING TO CHAINS: A
            REMARK 350   BIOMT3   1  0.0  0.0  1.0  1.0
            REMARK 350 BIOMOLECULE: 2
            REMARK 350 APPLY THE FOLLOWING TO CHAINS: A
            REMARK 350   BIOMT3   1  0.0  0.0  1.0  2.0
            ATOM      1  CA  ALA A   1       1.000   2.000   3.000
            HETATM    2  O   HOH A   2       4.000   5.000   6.000
            """;
        stage.write("a.pdb", pdb);
        stage.write("b.pdb", pdb.replace("4.000", "7.000"));
        stage.write(
                "a.gltf",
                Puppet.square()
                        .floats("SCALAR", 0, 1)
                        .floats("VEC3", 1, 1, 1, 1, 2, 3)
                        .with("""
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "material": 0}]}], "materials": [{}],
            "cameras": [{"type": "perspective", "perspective": {"yfov": 1, "znear": 1}}],
            "scenes": [{"nodes": [0, 1]}], "nodes": [{"name": "a", "camera": 0, "mesh": 0}, {"name": "b", "camera": 0, "rotation": [0, 1, 0, 0]}],
            "animations": [
              {"name": "a", "samplers": [{"input": 2, "output": 3}], "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}]},
              {"name": "b", "samplers": [{"input": 2, "output": 3}], "channels": [{"sampler": 0, "target": {"node": 1, "path": "translation"}}]}]"""));
        stage.scene("");
        return stage;
    }

    String path() {
        return mapping + key.name();
    }

    /** Two that the key accepts, or none if it only holds other keys. */
    List<String> values() {
        return VALUES.getOrDefault(label, valuesOf(key.type().syntax()));
    }

    /** The settings of its scene, with a value for the key. */
    List<String> with(String value) {
        return plus(settings, List.of(path() + "=" + value));
    }

    @Override
    public String toString() {
        return label + " at " + path();
    }

    private static List<String> valuesOf(Syntax syntax) {
        Syntax form = syntax.forms().get(0);
        if (form instanceof Syntax.Real real) {
            return List.of(number(real, 2), number(real, 3));
        } else if (form instanceof Syntax.Tuple tuple && tuple.item() instanceof Syntax.Real real) {
            return Stream.of(2, 3)
                    .map(first -> IntStream.range(first, first + tuple.count())
                            .mapToObj(tenths -> number(real, tenths))
                            .toList()
                            .toString())
                    .toList();
        } else if (form instanceof Syntax.Whole whole) {
            return Stream.of(0, 1)
                    .map(more -> Long.toString(Math.max(whole.min(), 0) + more))
                    .toList();
        } else if (form instanceof Syntax.Flag) {
            return List.of("false", "true");
        } else if (form instanceof Syntax.Choice choice) {
            return choice.words().stream().limit(2).toList();
        } else if (form instanceof Syntax.Text) {
            return form.equals(ValueType.FILE.syntax()) ? List.of("a.png", "b.png") : List.of("a", "b");
        } else if (form instanceof Syntax.ListOf list) {
            return valuesOf(list.item()).stream().map(item -> "[" + item + "]").toList();
        }
        return List.of();
    }

    private static String number(Syntax.Real real, int tenths) {
        return Decimals.format(Math.max(real.range().min(), 0) + tenths / 10.0);
    }

    /** Each section is probed at the first place where it is met. */
    private static void walk(
            Syntax syntax, String path, List<String> settings, Set<Section> seen, List<KeyProbe> probes) {
        for (Syntax form : syntax.forms()) {
            if (form instanceof Syntax.ListOf list) {
                walk(list.item(), path + ".0", settings, seen, probes);
            } else if (form instanceof Syntax.Named named) {
                walk(named.item(), path + ".a", settings, seen, probes);
            } else if (form instanceof Syntax.Typed typed
                    && seen.add(typed.variants().get().common())) {
                Variants<?> variants = typed.variants().get();
                variants.sections()
                        .forEach((type, own) -> enter(
                                List.of(variants.common(), own),
                                path + ".",
                                plus(settings, List.of(path + "={type: " + type + "}")),
                                seen,
                                probes));
            } else if ((form instanceof Syntax.Mapping || syntax instanceof Syntax.Animation)
                    && seen.addAll(Declarations.sectionsOf(form))) {
                enter(
                        Declarations.sectionsOf(form),
                        path.isEmpty() ? "" : path + ".",
                        path.isEmpty() ? settings : plus(settings, List.of(path + "={}")),
                        seen,
                        probes);
            }
        }
    }

    private static void enter(
            List<Section> sections, String mapping, List<String> outer, Set<Section> seen, List<KeyProbe> probes) {
        List<String> shared =
                plus(outer, beside(sections.get(sections.size() - 1).name(), mapping));
        List<Key<?>> siblings =
                sections.stream().flatMap(section -> section.keys().stream()).toList();
        for (Section section : sections) {
            // What a body shares with objects is met there first, where it loads sooner.
            for (Key<?> key : section.keys().stream()
                    .sorted(Comparator.comparing(each -> each.name().equals("solar_system")))
                    .toList()) {
                String label = section.name() + "." + key.name();
                KeyProbe probe = new KeyProbe(label, key, mapping, siblings, plus(shared, beside(label, mapping)));
                probes.add(probe);
                walk(key.type().syntax(), probe.path(), probe.settings, seen, probes);
            }
        }
    }

    private static List<String> beside(String label, String mapping) {
        return BESIDE.getOrDefault(label, List.of()).stream()
                .map(setting -> setting.startsWith("/") ? setting.substring(1) : mapping + setting)
                .toList();
    }

    static List<String> plus(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static Map<String, List<String>> table(String text) {
        return text.lines()
                .map(line -> List.of(line.split(" \\| ")))
                .collect(Collectors.toMap(cells -> cells.get(0), cells -> cells.subList(1, cells.size())));
    }
}
