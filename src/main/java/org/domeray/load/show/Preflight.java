package org.domeray.load.show;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.domeray.load.asset.Assets;
import org.domeray.load.asset.NumberedFiles;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Value;
import org.domeray.load.key.Section;
import org.domeray.load.key.Syntax;
import org.domeray.load.key.ValueType;

/** Checks a scene's keys, and finds the files that it names, without reading any. It is quick however large they are. */
public final class Preflight {
    private final Assets assets;

    private Preflight(Assets assets) {
        this.assets = assets;
    }

    /** Throws as loading would, for an unknown key or a missing file. */
    public static void check(Value mapping, Section section, Assets assets) {
        section.read(mapping);
        new Preflight(assets).members(mapping, section);
    }

    private void members(Value mapping, Section section) {
        Fields fields = mapping.fields();
        section.keys().forEach(key -> visit(key.in(fields), key.type().syntax().forms()));
    }

    private void visit(Value value, List<Syntax> forms) {
        if (value.isList()) {
            only(Syntax.ListOf.class, forms)
                    .ifPresent(list -> value.items()
                            .forEach(item -> visit(item, list.item().forms())));
        } else if (value.isMapping()) {
            mapping(value, forms);
        } else if (!value.isNull() && forms.contains(ValueType.FILE.syntax()) && !isWord(value, forms)) {
            if (NumberedFiles.isPattern(value, assets)) {
                NumberedFiles.list(value, assets);
            } else {
                assets.locate(value);
            }
        }
    }

    private static boolean isWord(Value value, List<Syntax> forms) {
        return only(Syntax.Choice.class, forms)
                .filter(choice -> choice.words().contains(value.text("a name").toLowerCase(Locale.ROOT)))
                .isPresent();
    }

    /** One that may be keyframes is left to its reader. */
    private void mapping(Value value, List<Syntax> forms) {
        if (forms.stream().anyMatch(Syntax::isAnimatable)) {
            return;
        }
        only(Syntax.Mapping.class, forms).ifPresent(nested -> check(value, nested.section(), assets));
        only(Syntax.Named.class, forms)
                .ifPresent(named -> value.fields()
                        .keys()
                        .forEach(name ->
                                visit(value.fields().get(name), named.item().forms())));
        only(Syntax.Typed.class, forms).map(typed -> typed.variants().get()).ifPresent(variants -> {
            members(
                    value,
                    requireNonNull(variants.sections()
                            .get(Value.wordOf(variants.read(value).type()))));
            members(value, variants.common());
        });
    }

    private static <T extends Syntax> Optional<T> only(Class<T> kind, List<Syntax> forms) {
        List<T> found = forms.stream().filter(kind::isInstance).map(kind::cast).toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }
}
