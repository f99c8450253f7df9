from covidmodels.present.markup import screen_markup as cut

__all__ = ["cut"]
