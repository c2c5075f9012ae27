package org.domeray.load.key;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.error.InputException;
import org.domeray.load.SceneLoader;
import org.domeray.load.document.Setting;
import org.domeray.load.show.ShotReader;
import org.domeray.scene.Scene;
import org.domeray.show.stamp.SceneHash;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds every declaration against what the loader does with the key. */
class DeclaredKeysTest {
    /** Between the keyframes of the probes, and after the end of their glTF animations. */
    private static final double TIME = 1.25;

    /** Like keyframes, these are left out of the show's hash; or a frame records them by themselves. */
    private static final Pattern NOT_IN_THE_SHOWS_HASH = Pattern.compile(
            ".*\\.sequence|volume.(start|rate)|orbit.period|(planet|body).day|.*animation.*|keyframes.*|camera.(name|file)|overlay\\..*|scene.title|film.slate|render.(size|fps|frames|eyes)");

    /** A planet's keys, whose defaults give way to the body's own. */
    private static final List<String> BODYS_OWN = List.of("body.radius", "body.night");

    @TempDir
    static Path folder;

    private static List<KeyProbe> probes;

    @BeforeAll
    static void writeFiles() {
        KeyProbe.stage(folder);
        probes = KeyProbe.all();
    }

    private static Scene load(List<String> settings) {
        return SceneLoader.load(
                        folder.resolve("scene.yaml"),
                        settings.stream().map(Setting::parse).toList())
                .scene();
    }

    private static List<Animated<?>> parts(Scene scene) {
        return List.of(
                scene.shutter(),
                scene.sampling(),
                scene.film(),
                scene.camera(),
                scene.sky(),
                scene.contents(),
                scene.lodSettings());
    }

    /** Of all that a scene is at a time. */
    private static String digest(List<String> settings, double time) {
        Scene scene = load(settings);
        return new SceneHash()
                .of(List.of(
                        parts(scene).stream().map(part -> part.at(time)).toList(),
                        scene.label(),
                        scene.size(),
                        scene.eyes(),
                        scene.fps(),
                        scene.frames(),
                        scene.overlays().at(time)));
    }

    private static String keyframes(KeyProbe probe) {
        return "{keys: {0: %s, 1: %s}}".formatted(probe.values().toArray());
    }

    /** Reports every probe that fails, by its name. */
    private static void each(Predicate<KeyProbe> which, Consumer<KeyProbe> check) {
        List<KeyProbe> chosen = probes.stream().filter(which).toList();
        assertThat(chosen).isNotEmpty();
        List<String> failures = new ArrayList<>();
        for (KeyProbe probe : chosen) {
            Throwable thrown = catchThrowable(() -> check.accept(probe));
            if (thrown != null) {
                failures.add(probe + ": " + thrown);
            }
        }
        assertThat(failures).withFailMessage(() -> String.join("\n", failures)).isEmpty();
    }

    @Test
    void everyDeclarationHasAProbe() {
        assertThat(Stream.concat(
                        probes.stream().<Key<?>>map(KeyProbe::key).distinct(), ShotReader.KEYS.keys().stream()))
                .containsExactlyInAnyOrderElementsOf(Declarations.keys());
    }

    /** So no key is declared and then not read, and no probe below passes because its key is ignored. */
    @Test
    void everyKeyChangesTheScene() {
        each(
                probe -> !probe.values().isEmpty(),
                probe -> assertThat(digest(probe.with(probe.values().get(0)), TIME))
                        .isNotEqualTo(digest(probe.with(probe.values().get(1)), TIME)));
    }

    @Test
    void leavingAKeyOutGivesItsDeclaredDefault() {
        each(
                probe -> probe.key().writtenDefault().isPresent() && !BODYS_OWN.contains(probe.label()),
                probe -> assertThat(digest(probe.with("null"), TIME))
                        .isEqualTo(digest(
                                probe.with(Declarations.yaml(
                                        probe.key().writtenDefault().orElseThrow())),
                                TIME)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        camera.stereo={} | render.eyes=over-under
        title=null | title=scene
        camera={} | camera.fov=180
        camera.projection=panini | camera.fov=150
        camera.position=[1, 2, 3] | camera.look_at=[1, 2, 2]
        sky.map=a.png | sky.color=1
        lights.0={type: point, visible: true} | lights.0.radius=0.05
        objects.0={type: sphere, material: {color_map: a.png}} | objects.0.material.color=1
        objects.0={type: sphere, material: {vertex_colors: true}} | objects.0.material.color=1
        objects.0={type: sphere, material: {transmission: 0.5}} | objects.0.material.color=1
        objects.0={type: sphere, material: {emission_map: a.png}} | objects.0.material.emission=1
        objects.0={type: sphere, material: {metallic_map: a.png}} | objects.0.material.metallic=1
        objects.0={type: sphere, material: {roughness_map: a.png}} | objects.0.material.roughness=1
        objects.0={type: sphere, material: {transmission_map: a.png, color: 1}} | objects.0.material.transmission=1
        objects.0={type: sphere, material: {clearcoat_map: a.png}} | objects.0.material.clearcoat=1
        objects.0={type: sphere, material: {clearcoat_roughness_map: a.png}} | objects.0.material.clearcoat_roughness=1
        objects.0={type: sphere, material: {alpha: 0.5}} | objects.0.material.alpha_mode=blend
        objects.0={type: sphere, material: {alpha_map: a.png}} | objects.0.material.alpha_mode=blend
        objects.0={type: sphere, material: {alpha: 0.5, alpha_cutoff: 0.2}} | objects.0.material.alpha_mode=mask
        objects.0={type: sphere, material: {alpha_map: {file: a.png}}} | objects.0.material.alpha_map.channel=alpha
        objects.0={type: planet, rings: {map: a.png}} | objects.0.rings={map: a.png, color: 1, opacity: 1}
        objects.0={type: planet, radius: 6371, atmosphere: {mie_height: 1}} | objects.0.atmosphere.height=8
        objects.0={type: planet, atmosphere: {height: 0.03125}} | objects.0.atmosphere.mie_height=0.0046875
        objects.0={type: molecule, file: a.pdb, palette: [0.5]} | objects.0.color=chain
        objects.0={type: points, file: b.csv, columns: {color: z}} | objects.0.ramp={from: 1, to: 3}
        objects.0={type: scatter, file: b.csv, objects: [{type: sphere}]} | objects.0.turn=none
        attention={} | attention.radius=15
        """)
    void aDefaultInWordsIsWhatItSays(String scene, String explicit) {
        assertThat(digest(List.of(scene), TIME)).isEqualTo(digest(List.of(scene, explicit), TIME));
    }

    @Test
    void aRequiredKeyCannotBeLeftOut() {
        each(
                probe -> probe.key().isRequired(),
                probe -> assertThatThrownBy(() -> load(probe.with("null"))).isInstanceOf(InputException.class));
    }

    @Test
    void anAnimatableKeyFollowsItsKeyframes() {
        each(probe -> probe.key().type().syntax().isAnimatable(), probe -> {
            for (int time : List.of(0, 1)) {
                assertThat(digest(probe.with(keyframes(probe)), time))
                        .isEqualTo(digest(probe.with(probe.values().get(time)), time));
            }
        });
    }

    @Test
    void anyOtherKeySaysThatItCannotBeAnimated() {
        each(
                probe -> !probe.key().type().syntax().isAnimatable()
                        && !(probe.key().type().syntax() instanceof Syntax.Named),
                probe -> assertThatThrownBy(() -> load(probe.with("{keys: {0: 1, 1: 2}}")))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(": " + probe.path() + ": it cannot be animated")
                        .hasMessageContaining("move 'keys'"));
    }

    @Test
    void anUnknownKeyIsAnsweredWithJustTheKeysOfItsPlace() {
        each(
                probe -> probe.key().equals(probe.siblings().get(0))
                        && !probe.label().matches("(keyframes|orbiting|place).*"),
                probe -> {
                    String unknown = "q".repeat(30);
                    String message = catchThrowable(() ->
                                    load(KeyProbe.plus(probe.settings(), List.of(probe.mapping() + unknown + "=1"))))
                            .getMessage();
                    assertThat(message.replaceFirst(".*unknown key '" + unknown + "'.*; choose from ", "")
                                    .split(", "))
                            .containsExactlyElementsOf(
                                    probe.siblings().stream().map(Key::name).toList());
                });
    }

    @Test
    void aKeyOfAnotherTypeIsCalledSo() {
        each(probe -> probe.label().matches("(object|light).type"), probe -> {
            List<String> own = probe.siblings().stream().map(Key::name).toList();
            for (KeyProbe other : probes) {
                if (other.siblings().contains(probe.key())
                        && !own.contains(other.key().name())) {
                    String name = other.key().name();
                    assertThatThrownBy(
                                    () -> load(KeyProbe.plus(probe.settings(), List.of(probe.mapping() + name + "=1"))))
                            .hasMessageMatching(".*unknown key '" + name + "' in \\S+; it belongs to type [a-z ]*\\b"
                                    + other.label().replaceFirst("\\..*", "") + "\\b.*");
                }
            }
        });
    }

    /** {@code verify} could otherwise not tell the frames of two shows apart. */
    @Test
    @Tag("slow")
    void keyframesHideNoOtherKeyFromTheShowsHash() {
        each(
                probe -> !probe.values().isEmpty()
                        && !NOT_IN_THE_SHOWS_HASH.matcher(probe.label()).matches(),
                probe -> {
                    for (KeyProbe sibling : probes) {
                        if (sibling.siblings().equals(probe.siblings())
                                && !sibling.key().equals(probe.key())
                                && sibling.key().type().syntax().isAnimatable()
                                && !exclude(probe, sibling)) {
                            List<String> animated = List.of(sibling.path() + "=" + keyframes(sibling));
                            assertThat(probe.values().stream()
                                            .map(value -> new SceneHash()
                                                    .of(parts(load(KeyProbe.plus(probe.with(value), animated))).stream()
                                                            .<Object>map(Animated::fixed)
                                                            .toList())))
                                    .as("beside " + sibling.label())
                                    .doesNotHaveDuplicates();
                        }
                    }
                });
    }

    /** Pairs that a scene cannot have, or in which the sibling overrides the key. */
    private static boolean exclude(KeyProbe probe, KeyProbe sibling) {
        return probe.settings().contains(sibling.path() + "=null")
                || sibling.label().equals("camera.panini_distance")
                || (probe.label().matches("(spot|rectangle|disc).(direction|look_at)")
                        && sibling.label().matches("(spot|rectangle|disc).(direction|look_at)"));
    }
}
