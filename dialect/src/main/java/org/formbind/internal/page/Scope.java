package org.formbind.internal.page;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.place.AuthorMistake;
import org.formbind.internal.place.Build;
import org.formbind.internal.place.Form;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.IEngineContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.spring6.naming.SpringContextVariableNames;
import org.thymeleaf.standard.expression.StandardExpressions;
import org.thymeleaf.standard.expression.VariableExpression;

/** Finds the place that a path means at the current point of the template. */
public final class Scope {
    private final IEngineContext context;
    private final Forms forms;
    private final Aliases aliases;
    private final Map<String, Place> unselected = new HashMap<>(0);
    private final Map<String, FieldPath> paths = new HashMap<>();

    private @Nullable Around pinned;
    private int pinnedLevel;

    Scope(ITemplateContext context) {
        this.context = (IEngineContext) context;
        this.forms = new Forms(context);
        this.aliases = new Aliases(forms::all);
    }

    public Around around() {
        return pinned != null && pinnedLevel == context.level() ? pinned : Around.of(context);
    }

    /** Runs a processor, which asks many times what is around it. What it renders in turn is at a deeper level. */
    public void pinning(Runnable processor) {
        Around outer = pinned;
        int outerLevel = pinnedLevel;
        pinned = Around.of(context);
        pinnedLevel = context.level();
        try {
            processor.run();
        } finally {
            pinned = outer;
            pinnedLevel = outerLevel;
        }
    }

    public Place resolve(String path) {
        FieldPath known = paths.get(path);
        if (known != null) {
            return resolve(known);
        }
        if (FieldPath.isPreprocessed(path)) {
            return resolve(FieldPath.preprocessed(path, this::evaluate));
        }
        paths.put(path, FieldPath.of(path));
        return resolve(path);
    }

    /** For a name or path that an expression gave, which may hold data. A bare name is below the selected object. */
    public Place resolveName(String name) {
        FieldPath path = FieldPath.parse(FieldPath.isMeant(name) ? name : "*{" + name + "}");
        if (!path.isLiteral()) {
            throw new AuthorMistake(
                    Quotes.of(name) + " holds an expression. Give the key itself, as in prices['apple'].");
        }
        return resolve(path);
    }

    /** The place of a row or of a bean or collection in a form; null if the value is none. */
    public @Nullable Place holding(@Nullable Object value) {
        Place inRow = Aliases.inRows(value, around().loop());
        return inRow != null ? inRow : aliases.inForms(value);
    }

    /** The expression of the innermost {@code th:object}. */
    public static @Nullable String selectionOf(ITemplateContext context) {
        return context.getVariable(SpringContextVariableNames.SPRING_BOUND_OBJECT_EXPRESSION)
                        instanceof VariableExpression selection
                ? selection.getExpression()
                : null;
    }

    /** For the expression of a standard attribute, which may hold data, and may be one that only Spring can follow. */
    public @Nullable Place resolveIfPossible(String expression) {
        try {
            FieldPath path = FieldPath.parse(expression);
            return path.isLiteral() ? resolve(path) : null;
        } catch (AuthorMistake e) {
            return null;
        }
    }

    private Place resolve(FieldPath path) {
        String variable = path.variable();
        Place place = variable != null ? variable(variable) : selected(path);
        for (int i = 0; i < path.steps().size(); i++) {
            FieldPath.Step step = path.steps().get(i);
            place = switch (step.kind()) {
                case MEMBER -> member(place, step.text());
                case LITERAL -> pick(place, step.text());
                case EXPRESSION -> pick(place, evaluate(step.text()));
            };
        }
        return place;
    }

    /** The form of the selected object, or every form where none is selected. */
    public List<Form> forms() {
        return context.hasSelectionTarget() ? List.of(resolve("*{}").form()) : forms.all();
    }

    public @Nullable Object evaluate(String expression) {
        return StandardExpressions.getExpressionParser(context.getConfiguration())
                .parseExpression(context, expression)
                .execute(context);
    }

    /** The row of a collection at a position or key, present or not. */
    public Place row(Place collection, @Nullable Object subscript) {
        if (subscript == null) {
            throw new AuthorMistake(
                    "A key or position for " + Lineage.describe(collection) + " is null. Give it a value.");
        }
        Shape shape = collection.shape();
        if (shape.row() == null && !collection.is(Build.OPEN)) {
            throw new AuthorMistake(Lineage.describe(collection) + " is a "
                    + shape.type().getSimpleName() + ", which has no entries. Remove the subscript.");
        }
        return collection.rows().pick(subscript, around().form() == null);
    }

    public static boolean isLocal(ITemplateContext context, String variable) {
        return context instanceof IEngineContext engine && engine.isVariableLocal(variable);
    }

    /** As in SpEL, a subscript on a bean picks a property. A fragment may be handed several at once, as in {@code a.b}. */
    private Place pick(Place holder, @Nullable Object subscript) {
        if (subscript != null && (holder.shape().asBean() != null || holder.is(Build.ENTRY))) {
            Place place = holder;
            for (FieldPath.Step step : FieldPath.parse("*{" + subscript + "}").steps()) {
                place = step.kind() == FieldPath.Kind.LITERAL && place.shape().row() != null
                        ? pick(place, step.text())
                        : member(place, step.text());
            }
            return place;
        }
        Place row = row(holder, subscript);
        return row.isMapRow() ? row.content() : row;
    }

    private Place member(Place place, String name) {
        return switch (place.build()) {
            case BEAN, UNPICKED -> {
                BeanShape bean = requireNonNull(place.shape().asBean());
                Property property = bean.property(name);
                if (property == null) {
                    throw unknown(
                            place,
                            name,
                            "Use one of: "
                                    + bean.properties().stream()
                                            .map(Property::name)
                                            .collect(Collectors.joining(", ")));
                }
                yield place.member(property);
            }
            case ENTRY ->
                switch (name) {
                    case "key" -> place.key();
                    case "value" -> place.content();
                    default -> throw unknown(place, name, "Use key or value");
                };
            case MAP, OPEN -> pick(place, name);
            case SINGLE, FILE, LIST -> throw unknown(place, name, "End the path there");
        };
    }

    private static AuthorMistake unknown(Place place, String name, String fix) {
        return new AuthorMistake(
                Lineage.describe(place) + " is a " + place.shape().type().getSimpleName() + ", which has no property "
                        + Quotes.of(name) + ". " + fix + ".");
    }

    private Place variable(String name) {
        Object value = context.getVariable(name);
        if (value instanceof FieldView view) {
            return view.place();
        }
        for (Loop loop = around().loop(); loop != null; loop = loop.parent()) {
            if (loop.site().variable().equals(name) && loop.row().value() == value) {
                return loop.row();
            }
        }
        if (!isLocal(context, name)) {
            return forms.named(name).root();
        }
        Place same = Each.rowOf(context, this, name, value);
        same = same != null ? same : holding(value);
        if (same == null) {
            throw new AuthorMistake(
                    "The variable \"" + name + "\" holds neither a model attribute nor a part of one."
                            + " Repeat over the form's own rows and not over copies, and hand a fragment the row or a property's name.");
        }
        return same;
    }

    private Place selected(FieldPath path) {
        String selection = selectionOf(context);
        if (selection == null) {
            boolean named = !path.steps().isEmpty() && path.steps().get(0).kind() == FieldPath.Kind.MEMBER;
            return unselected.computeIfAbsent(named ? path.steps().get(0).text() : "", this::onlyFormWith);
        }
        Object target = context.getSelectionTarget();
        String selected = "${" + selection + "}";
        // A subscript may have been pasted in from data.
        Place place = selected.contains("[") ? resolveName(selected) : resolve(FieldPath.of(selected));
        // The variable that th:object named may have been given another value further in.
        return place.value() == target || target == null || target instanceof FieldView
                ? place
                : requireNonNullElse(Aliases.inRows(target, around().loop()), place);
    }

    /** A fragment that is rendered alone has lost the {@code th:object} of its page. */
    private Place onlyFormWith(String property) {
        List<Form> fitting = forms.all().stream()
                .filter(form -> property.isEmpty()
                        || (form.root().bean() != null && form.root().bean().property(property) != null))
                .toList();
        List<Form> chosen =
                fitting.size() > 1 ? fitting.stream().filter(forms::isBound).toList() : fitting;
        if (chosen.size() != 1) {
            throw new AuthorMistake(
                    "No object is selected. Put th:object on the form, or start the path with ${attribute.");
        }
        return chosen.get(0).root();
    }
}
