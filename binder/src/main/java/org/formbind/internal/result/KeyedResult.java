package org.formbind.internal.result;

import static java.util.Objects.requireNonNullElseGet;

import java.beans.PropertyEditor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.text.PropertyEditors;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.PropertyEditorRegistry;
import org.springframework.util.StringUtils;
import org.springframework.validation.AbstractBindingResult;
import org.springframework.validation.BeanPropertyBindingResult;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;

/** A {@code BindingResult} whose paths may hold any key. Spring's own cannot parse them all. */
public abstract class KeyedResult extends AbstractBindingResult {
    private static final long serialVersionUID = 1L;

    /** Spring makes a code for each subscript of a path, so a long path would cost its length squared. */
    private static final int LONGEST_CODE_PATH = 300;

    /** What the result knows of the application. None of it survives serialization, and none is needed for a redisplay. */
    public record Context(
            Shapes shapes, Shape shape, @Nullable PropertyEditors editors) {}

    private final transient @Nullable Context context;
    private transient @Nullable PathResolver resolver;
    private transient @Nullable ErrorIndex index;
    private @Nullable Object target;

    KeyedResult(String objectName, Context context) {
        super(objectName);
        this.context = context;
    }

    @Override
    public @Nullable Object getTarget() {
        return target;
    }

    public void setTarget(@Nullable Object target) {
        this.target = target;
    }

    public @Nullable Shape shape() {
        return context == null ? null : context.shape();
    }

    public @Nullable Shapes shapes() {
        return context == null ? null : context.shapes();
    }

    private @Nullable PropertyEditors editors() {
        return context == null ? null : context.editors();
    }

    /** Runs an action that does not change the form object, and caches the paths that are resolved meanwhile. */
    public void unchanging(Runnable action) {
        PathResolver outer = resolver;
        resolver = resolver();
        try {
            action.run();
        } finally {
            resolver = outer;
        }
    }

    @Override
    public List<FieldError> getFieldErrors(String field) {
        if (field.endsWith("*")) {
            return super.getFieldErrors(field);
        }
        index = requireNonNullElseGet(index, ErrorIndex::new);
        return hasErrors() ? index.at(fixedField(field), getAllErrors()) : List.of();
    }

    @Override
    public @Nullable FieldError getFieldError(String field) {
        List<FieldError> errors = getFieldErrors(field);
        return errors.isEmpty() ? null : errors.get(0);
    }

    @Override
    public @Nullable Object getFieldValue(String field) {
        @Nullable Object[] value = {null};
        unchanging(() -> value[0] = super.getFieldValue(field));
        return value[0];
    }

    @Override
    public String[] resolveMessageCodes(String errorCode, @Nullable String field) {
        return codes(errorCode, fixedField(field), getFieldType(field));
    }

    public String[] codes(String errorCode, String path, @Nullable Class<?> type) {
        String brief = path.length() > LONGEST_CODE_PATH ? ErrorPaths.withoutSubscripts(path) : path;
        String[] codes = getMessageCodesResolver().resolveMessageCodes(errorCode, getObjectName(), brief, type);
        if (path.startsWith("[")) {
            // Without its subscript the path is empty, so Spring lists the bare code early. It has to be the last.
            Arrays.sort(codes, Comparator.comparing(errorCode::equals));
        }
        return codes;
    }

    @Override
    public @Nullable Class<?> getFieldType(@Nullable String field) {
        ResolvedPath resolved = resolve(super.fixedField(field));
        return resolved == null ? null : resolved.shape().type();
    }

    @Override
    public @Nullable PropertyEditorRegistry getPropertyEditorRegistry() {
        PropertyEditors editors = editors();
        return editors == null ? null : editors.registry();
    }

    @Override
    public @Nullable PropertyEditor findEditor(@Nullable String field, @Nullable Class<?> valueType) {
        ResolvedPath resolved = resolve(super.fixedField(field));
        return resolved == null ? null : FieldEditor.of(resolved.shape(), resolved.path(), editors());
    }

    @Override
    protected String fixedField(@Nullable String field) {
        String path = super.fixedField(field);
        if (path.endsWith("]*")) {
            // Spring's versions differ on whether this is a path, so its own result is asked.
            BindingResult springs = new BeanPropertyBindingResult(null, getObjectName());
            springs.setNestedPath(path);
            return StringUtils.trimTrailingCharacter(springs.getNestedPath(), '.');
        }
        int end = path.length() - (path.endsWith(".*") ? 2 : 0);
        ResolvedPath resolved = resolve(path.substring(0, end));
        return resolved == null ? path : resolved.path() + path.substring(end);
    }

    @Override
    protected @Nullable Object getActualFieldValue(String field) {
        ResolvedPath resolved = resolve(field);
        return resolved == null ? null : resolved.value();
    }

    @Override
    protected @Nullable Object formatFieldValue(String field, @Nullable Object value) {
        ResolvedPath resolved = resolve(field);
        if (resolved == null) {
            return value;
        }
        Shape shape = resolved.shape().unwrapped();
        PropertyEditors editors = editors();
        PropertyEditor editor = editors == null ? null : editors.find(shape.type(), resolved.path());
        boolean ofElements = shape.row() != null
                && editors != null
                && Objects.equals(editor, editors.find(shape.single().type(), resolved.path()));
        if (editor == null || ofElements) {
            boolean hasText = value != null
                    && (shape.row() == null
                            || shape.codec() != null
                            || shape.single().codec() != null);
            // An editor for the elements would be handed the whole collection.
            editor = hasText ? FieldEditor.of(shape, resolved.path(), shape.row() == null ? editors : null) : null;
        }
        return editor == null ? value : PropertyEditors.write(editor, Shape.unwrap(value));
    }

    private @Nullable ResolvedPath resolve(String path) {
        return resolver().resolve(path);
    }

    private PathResolver resolver() {
        if (resolver != null) {
            return resolver;
        }
        return context == null
                ? new PathResolver(Shapes.using(null), AnyShape.ANY, target)
                : new PathResolver(context.shapes(), context.shape(), target);
    }
}
