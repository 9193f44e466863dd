"""The lessons as a static web site, with the picture for every choice computed ahead."""
