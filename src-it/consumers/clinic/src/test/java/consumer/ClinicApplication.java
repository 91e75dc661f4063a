package consumer;

import jakarta.validation.Valid;
import java.text.ParseException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.format.Formatter;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** It knows nothing of Formbind. */
@SpringBootApplication
@Controller
@RequestMapping("/pets/{petId}")
class ClinicApplication {
    private static final List<Pet.Species> SPECIES = List.of(new Pet.Species(1, "cat"), new Pet.Species(2, "dog"));

    Pet saved;

    @Bean
    Formatter<Pet.Species> speciesFormatter() {
        return new Formatter<>() {
            @Override
            public String print(Pet.Species species, Locale locale) {
                return species.name();
            }

            @Override
            public Pet.Species parse(String text, Locale locale) throws ParseException {
                return SPECIES.stream()
                        .filter(species -> species.name().equals(text))
                        .findFirst()
                        .orElseThrow(() -> new ParseException(text, 0));
            }
        };
    }

    @InitBinder
    void keepIds(WebDataBinder binder) {
        binder.setDisallowedFields("id");
    }

    @ModelAttribute("allSpecies")
    List<Pet.Species> allSpecies() {
        return SPECIES;
    }

    @ModelAttribute
    Pet pet(@PathVariable int petId) {
        Pet pet = new Pet();
        pet.setId(petId);
        pet.setName("Whiskers");
        pet.setBorn(LocalDate.of(2020, 3, 4));
        pet.setSpecies(SPECIES.get(1));
        pet.setChipped(true);
        pet.getVisits().addAll(List.of(new Pet.Visit(), new Pet.Visit()));
        return pet;
    }

    @GetMapping
    String show() {
        return "pet";
    }

    @PostMapping
    String save(@Valid Pet pet, BindingResult result) {
        if (result.hasErrors()) {
            return "pet";
        }
        saved = pet;
        return "redirect:/pets/{petId}";
    }
}
