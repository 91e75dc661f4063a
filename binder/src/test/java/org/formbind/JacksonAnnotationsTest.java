package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.formbind.error.FormSetupException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JacksonAnnotationsTest {
    @JsonIgnoreProperties("role")
    public static class User {
        @JsonProperty("first_name")
        @JsonAlias("given")
        public String firstName;

        @JsonIgnore
        public boolean admin;

        @JsonProperty(access = JsonProperty.Access.READ_ONLY)
        public int credit;

        public String role;
        public byte[] picture;
        public List<Pet> pets;
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Dog.class, name = "dog"),
        @JsonSubTypes.Type(value = Cat.class, name = "cat")
    })
    public interface Pet {}

    public record Dog(int tricks) implements Pet {}

    public record Cat() implements Pet {}

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'first_name':'A'}",
                "{'given':'A'}",
                "{'admin':true,'credit':9,'role':'root'}",
                "{'picture':'AQI='}",
                "{'pets':[{'tricks':2,'kind':'dog'},{'kind':'cat'}]}"
            })
    void jsonIsReadAsJacksonReadsIt(String text) throws IOException {
        String json = text.replace('\'', '"');
        assertThat(Posts.json(json, User.class))
                .usingRecursiveComparison()
                .withStrictTypeChecking()
                .isEqualTo(new ObjectMapper().readValue(json, User.class));
    }

    @Test
    void noLetterCaseOpensAClosedPropertyButAFormStillSetsIt() {
        assertThat(Posts.json("{\"ADMIN\":true}", User.class).admin).isFalse();
        assertThat(Posts.bind("admin=true", User.class).admin).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pets[0].@type=java.lang.Thread", "pets[0].kind=Dog", "pets[0].tricks=1"})
    void aKindThatIsUnknownOrMissingIsAFieldError(String query) {
        assertThat(Posts.errors(query, User.class)).containsExactly("pets[0] typeMismatch: Choose one of: dog, cat");
    }

    @Test
    void aStoredRowOfAnotherKindIsReplaced() {
        User user = new User();
        Dog kept = new Dog(1);
        user.pets = new ArrayList<>(List.of(kept, new Dog(2)));
        Posts.bindInto("pets[0].@type=dog&pets[1].@type=cat", user);
        assertThat(user.pets).containsExactly(kept, new Cat()).first().isSameAs(kept);
    }

    @Test
    void fieldsForATypeWithNoKindsAreNeverASilentNull() {
        record Drawing(Runnable platform, TargetsTest.Vague one) {}
        assertThatThrownBy(() -> Posts.bind("one.radius=2", Drawing.class))
                .isInstanceOf(FormSetupException.class)
                .hasMessageContaining("at \"one\"");
    }
}
