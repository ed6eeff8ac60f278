"""Forecasts flows from their history, and prices the risk that a forecast is wrong.

The names in `__all__` are public, as are those of `solvers`.
"""

from solvers.forecasting.baseline import weekday_means
from solvers.forecasting.errors import error_of_misses, error_of_range
from solvers.forecasting.forecaster import forecast
from solvers.forecasting.history import Event, ForecastError, History
from solvers.forecasting.reserves import with_forecast, with_reserves
from solvers.forecasting.result import Forecast
from solvers.forecasting.risk import run_out_chances

__all__ = [
    "Event",
    "Forecast",
    "ForecastError",
    "History",
    "error_of_misses",
    "error_of_range",
    "forecast",
    "run_out_chances",
    "weekday_means",
    "with_forecast",
    "with_reserves",
]
